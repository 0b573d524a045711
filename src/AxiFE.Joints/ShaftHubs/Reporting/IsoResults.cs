using AxiFE.Meshing;

namespace AxiFE.Joints;

/// <summary>Reports the case's ISO fit, and which fits would pass its checks.</summary>
internal static class IsoResults
{
    public static void Add(Result result, FitDesign design)
    {
        var check = design.Check;
        if (design.Iso is { } iso)
        {
            result.Add("iso.name", iso.Name, "ISO 286 fit");
            result.Add("iso.hole_deviations", [iso.Hole.Lower, iso.Hole.Upper], "mm", "Limit deviations of the bore");
            result.Add("iso.shaft_deviations", [iso.Shaft.Lower, iso.Shaft.Upper], "mm", "Limit deviations of the shaft");
            result.Add("iso.least_interference", iso.Least, "mm", "Least interference of the ISO fit");
            result.Add("iso.greatest_interference", iso.Greatest, "mm", "Greatest interference, which the stresses are for");
            result.Headline("iso.name", "iso.least_interference", "iso.greatest_interference");
        }

        if (!check.ChecksSlip || check.HubYield is null || check.ShaftYield is null)
        {
            return;
        }

        var fits = IsoFit.Candidates(check.Fit.Shaft.Diameter).ToList();
        var suitable = fits.FindAll(each => check.Passes(each.Least, each.Greatest));
        result.Add(
            "iso.suitable",
            suitable.Count > 0 ? string.Join(", ", suitable.Select(each => each.Name)) : "none",
            "ISO fits that carry the load within the yield limits");
        result.Headline("iso.suitable");
        result.AddTable("fits", "ISO fits by DIN 7190", () => new Table(
            ["fit", "least_interference", "greatest_interference", "slip_safety", "hub_safety", "shaft_safety", "passes"],
            fits.Select(each => (object?[])
            [
                each.Name, each.Least, each.Greatest, check.SafetyAgainstSlip(each.Least), check.HubSafety(each.Greatest), check.ShaftSafety(each.Greatest),
                suitable.Contains(each),
            ]))
        {
            Units = ["", "mm", "mm", "", "", "", ""],
        });
        result.AddPlot("safety", () => Safeties(design));
    }

    private static LinePlot Safeties(FitDesign design)
    {
        var check = design.Check;
        double[] interferences = Spacing.Uniform(0, 1.3 * Math.Max(design.Greatest, check.AllowedInterference), 200)[1..];
        Series Line(string label, Func<double, double> safety)
        {
            double[] covered = Array.FindAll(interferences, interference => check.GripPressure(interference) > 0);
            return new Series(label, Array.ConvertAll(covered, interference => 1000 * interference), Array.ConvertAll(covered, safety.Invoke));
        }

        return new LinePlot(
            "Safeties by DIN 7190",
            "Diametral interference (µm)",
            "Safety ÷ wanted safety",
            Line("Slip", interference => check.SafetyAgainstSlip(interference) / check.SlipSafety),
            Line("Hub", interference => check.HubSafety(interference) / check.YieldSafety),
            Line("Shaft", interference => check.ShaftSafety(interference) / check.YieldSafety))
        {
            YRange = (0, 4),
            YMarks = [(1, "wanted")],
            XMarks = design.HasLimits ? [(1000 * design.Least, "least"), (1000 * design.Greatest, "greatest")] : [(1000 * design.Greatest, "this fit")],
        };
    }
}
