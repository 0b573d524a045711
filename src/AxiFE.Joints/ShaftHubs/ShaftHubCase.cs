using static System.FormattableString;

namespace AxiFE.Joints;

/// <summary>Runs a shaft and hub at its greatest interference, and sets the results beside the formulas'.</summary>
internal sealed class ShaftHubCase(ShaftHub fit, FitDesign design) : Case
{
    public ShaftHub Fit => fit;

    public bool UsesFiniteElements { get; init; } = true;

    public double[] Distances { get; init; } = [];

    public double? KtDistance { get; init; }

    public double StressDistance { get; init; }

    public double? ProfilePressure { get; init; }

    public bool PressesOff { get; init; }

    public ServiceAnalysis? Service { get; init; }

    public override IEnumerable<string> ExportWarnings =>
        Service is null ? [] : ["The deck is axisymmetric, so it leaves out the torque, axial force and bending of [service]."];

    public override Model? BuildModel() => UsesFiniteElements ? fit.ToModel() : null;

    public override void Check(Result result)
    {
        PressureResults.AddPlane(result, fit);
        if (fit.IsPressed)
        {
            PressResults.AddPlane(result, fit);
        }

        DinResults.Add(result, design);
        result.AddPlot("section", () => ShaftHubPlots.Section(fit));
    }

    public override void Run(Result result, SolverOptions options)
    {
        Check(result);
        if (!UsesFiniteElements)
        {
            string[] shown =
            [
                "analytical.pressure",
                "din7190.pressure",
                "din7190.least_pressure",
                "din7190.service_pressure",
                "din7190.torque_capacity",
                "din7190.press_force",
            ];
            result.Headline(Array.FindAll(shown, name => result.Find(name) is not null));
            return;
        }

        result.ComparisonHeadings = ("Plane formula", "Finite elements");
        Solving.Structure? factored = null;
        var solved = fit.Solve(ProfilePressure is null ? options : options with { Factored = structure => factored = structure });
        result.Solution = solved.Solution;
        result.AddMethod(
            "Nine-node axisymmetric elements with mortar contact, closing in on each end of the fit in self-similar rings"
            + (solved.Edge.Round is null ? Invariant($" down to {solved.Mesh.Smallest:G2} mm. ") : ". ")
            + "The plane formula is Lamé's, for elastic parts of equal length with free ends.");
        PressureResults.Add(result, fit, solved);
        EdgeResults.Add(result, fit, solved, Distances, KtDistance);
        StressResults.Add(result, fit, solved, StressDistance, design.Check);
        DesignComparison.Add(result, design, fit, solved, options);
        result.AddPlot("contact-fit", () => ShaftHubPlots.Pressure(fit, solved));
        result.AddPlot("edge", () => ShaftHubPlots.Edge(fit, solved));
        if (ProfilePressure is { } pressure)
        {
            ProfileResults.Add(result, pressure, fit.InterferenceForPressure(pressure, solved.Mesh, options, factored));
        }

        if (fit.IsPressed)
        {
            PressResults.Add(result, fit, solved, PressesOff, options);
        }

        result.AddPlot("mesh-edge", () => ShaftHubPlots.EdgeMesh(fit, solved));

        // Slip and lift-off are worst at the least interference.
        if (design.Loosest(fit) is { IsTight: true } loosest)
        {
            int earlier = result.Plots.Count;
            Service?.AddTo(result, loosest, options);
            string caption = design.HasLimits ? "In service, at the least interference." : "In service.";
            foreach (var (name, make) in result.Plots.Skip(earlier).ToList())
            {
                result.AddPlot(name, () => Captioned(make(), caption));
            }
        }
    }

    private static Plot Captioned(Plot plot, string caption) => plot with { Caption = $"{caption} {plot.Caption}".TrimEnd() };
}
