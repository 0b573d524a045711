using AxiFE.Analytical;
using AxiFE.Solving;

namespace AxiFE.Joints;

/// <summary>How a hub gets onto its shaft.</summary>
public enum HubProcess
{
    /// <summary>The interference grows with the hub in its place.</summary>
    Shrink,

    /// <summary>It is pressed on from the shaft's upper end, which needs friction.</summary>
    Press,
}

/// <summary>A hub that is shrunk or pressed onto a shaft. Units are N, mm, MPa and K.</summary>
public sealed record ShaftHub
{
    private const int ProfileSamples = 2000;

    /// <summary>Makes a frictionless shrink fit.</summary>
    /// <param name="shaft">The shaft.</param>
    /// <param name="hub">The hub.</param>
    /// <param name="diametralInterference">The shaft's diameter less the bore's, before any change of temperature.</param>
    /// <exception cref="ModelException">The hub is not larger than the shaft, or is not on it, or their shapes do not go together.</exception>
    public ShaftHub(Shaft shaft, Hub hub, double diametralInterference = 0)
    {
        Require.That(
            hub.OuterDiameter > shaft.Diameter,
            $"The hub's outer diameter is {hub.OuterDiameter}. It must be above the shaft's diameter, {shaft.Diameter}.");
        (Shaft, Hub) = (shaft, hub);
        DiametralInterference = Require.Finite(diametralInterference, "The interference");
        Require.That(
            Math.Min(hub.High, shaft.Length / 2) - Math.Max(hub.Low, -shaft.Length / 2) > 1e-6 * shaft.Diameter,
            $"The hub, from z = {hub.Low} to {hub.High}, is not on the shaft, which ends at z = ±{shaft.Length / 2}. Its position counts from z = 0.");
        ShaftSection = new ShaftSection(shaft, hub);
        (Lower, Upper) = (FitEnd.Of(shaft, hub, ShaftSection, isUpper: false), FitEnd.Of(shaft, hub, ShaftSection, isUpper: true));
        double stepped = Lower.Face.SteppedLength + Upper.Face.SteppedLength;
        Require.That(stepped < hub.Length, $"The hub's steps take {stepped} of its length, {hub.Length}. Leave some of it at the outer diameter.");
        Require.That(
            ContactLength > 1e-6 * shaft.Diameter,
            $"The hub's straight bore does not lie on the shaft's seat. Move the hub, or make its edge radius smaller.");
    }

    /// <summary>The shaft.</summary>
    public Shaft Shaft { get; }

    /// <summary>The hub.</summary>
    public Hub Hub { get; }

    /// <summary>The shaft's diameter less the bore's.</summary>
    public double DiametralInterference { get; private init; }

    /// <summary>Diametral interference that is added, by z from the hub's middle.</summary>
    public Func<double, double>? InterferenceProfile { get; init; }

    /// <summary>The hub's change of temperature once it is in place. Cooling tightens the fit.</summary>
    public double HubTemperatureChange { get; init => field = Require.Finite(value, "The hub's temperature change"); }

    /// <summary>The shaft's change of temperature.</summary>
    public double ShaftTemperatureChange { get; init => field = Require.Finite(value, "The shaft's temperature change"); }

    /// <summary>Coulomb's coefficient.</summary>
    public double Friction { get; init => field = Require.NotNegative(value, "The friction"); }

    /// <summary>How the hub gets to its place.</summary>
    public HubProcess Process { get; init; }

    /// <summary>How contact is enforced.</summary>
    public ContactMethod Method { get; init; }

    /// <summary>Pressure per penetration, for the penalty and augmented methods; null chooses it.</summary>
    public double? Penalty { get; init; }

    /// <summary>A factor on the number of elements in each direction.</summary>
    public double Refinement { get; init => field = Require.Positive(value, "The refinement"); } = 1;

    /// <summary>
    /// The element size at the ends of the fit, before <see cref="Refinement"/>. By default it is a ten-millionth of the
    /// thinner wall, or a thousandth if a part can yield.
    /// </summary>
    public double? SmallestElement { get; init => field = value is { } size ? Require.Positive(size, "The smallest element") : null; }

    /// <summary>
    /// The pressure of Lamé's plane solution for elastic parts, as a mean along the fit. It is 0 where a profile or a crown leaves a clearance.
    /// </summary>
    public double PlanePressure => Lame.FitPressure(ShaftRing, HubRing, InterferenceAlongFit.Average(interference => Math.Max(0, interference)));

    internal bool IsPressed => Process == HubProcess.Press;

    /// <summary>The mean diametral interference, with what the temperatures add.</summary>
    internal double MeanInterference => InterferenceAlongFit.Average();

    /// <summary>The most that a profile and a crown add to the diametral interference anywhere.</summary>
    internal double HighestAdded => AddedAlongFit.Max();

    /// <summary>Whether the parts overlap anywhere.</summary>
    internal bool IsTight => InterferenceAlongFit.Max() > 0;

    /// <summary>Whether they overlap in some places and not in others.</summary>
    internal bool IsPartlyLoose => IsTight && InterferenceAlongFit.Min() < 0;

    /// <summary>The state that follows the assembly; null for none.</summary>
    internal Running? Running { get; init; }

    internal double ThermalInterference =>
        Shaft.Diameter * (Shaft.Material.ThermalStrain(0, ShaftTemperatureChange) - Hub.Material.ThermalStrain(0, HubTemperatureChange));

    internal Ring ShaftRing =>
        new(Shaft.Bore, Shaft.Diameter, Shaft.Material.At(ShaftTemperatureChange).Young, Shaft.Material.At(ShaftTemperatureChange).Poisson);

    internal Ring HubRing => new(Shaft.Diameter, Hub.OuterDiameter, Hub.Material.At(HubTemperatureChange).Young, Hub.Material.At(HubTemperatureChange).Poisson);

    /// <summary>Hertz's E* of the two parts.</summary>
    internal double ContactModulus => 1 / new[] { ShaftRing, HubRing }.Sum(ring => (1 - (ring.Poisson * ring.Poisson)) / ring.Young);

    internal ShaftSection ShaftSection { get; }

    internal FitEnd Lower { get; }

    internal FitEnd Upper { get; }

    internal double ContactLow => Lower.Z;

    internal double ContactHigh => Upper.Z;

    /// <summary>Whether the interference changes along the fit.</summary>
    internal bool IsProfiled => InterferenceProfile is not null || Hub.Crown > 0;

    /// <summary>Whether the even mesh of <see cref="Press"/> can take the shaft's shape.</summary>
    internal bool CanSlide => Shaft.Seat is null;

    internal double ContactLength => ContactHigh - ContactLow;

    internal double ContactMiddle => (ContactLow + ContactHigh) / 2;

    internal double ContactArea => Math.PI * Shaft.Diameter * ContactLength;

    internal double HubWall => (Hub.OuterDiameter - Shaft.Diameter) / 2;

    internal bool CanYield => Shaft.Material.Plasticity is not null || Hub.Material.Plasticity is not null;

    private IEnumerable<double> InterferenceAlongFit
    {
        get
        {
            double even = DiametralInterference + ThermalInterference;
            return AddedAlongFit.Select(added => even + added);
        }
    }

    /// <summary>What a profile and a crown add to the diametral interference, at evenly spaced places from the lower end.</summary>
    internal IEnumerable<double> AddedAlongFit =>
        IsProfiled ? Enumerable.Range(0, ProfileSamples).Select(i => Added(ContactLow + ((i + 0.5) / ProfileSamples * ContactLength) - Hub.Position)) : [0];

    /// <summary>Solves the assembled fit on a mesh that resolves its edges.</summary>
    public ShaftHubSolution Solve(SolverOptions? options = null) => SolveOn(ContactEnds.Mesh(this, options), options);

    /// <summary>The model that <see cref="Solve"/> starts from, to export or to change. Where the contact ends on a rounded edge is an estimate.</summary>
    public Model ToModel() => ShaftHubModels.Seated(this, ShaftHubMesh.Seated(this, null));

    /// <summary>The radial interference along the fit that gives a constant pressure between elastic, frictionless parts (Pedersen's eq. 8).</summary>
    public IReadOnlyList<DirectFitPoint> InterferenceForPressure(double pressure, SolverOptions? options = null) =>
        InterferenceForPressure(pressure, ShaftHubMesh.Seated(this, options?.Layout), options);

    /// <summary>Slides the hub on over a lead-in, and if wanted off again.</summary>
    /// <exception cref="ModelException">The shaft has a shaped seat.</exception>
    public PressCurve Press(bool andOff = false, SolverOptions? options = null) => PressCurve.Of(this, andOff, options);

    internal ShaftHub WithInterference(double diametral) => this with { DiametralInterference = diametral };

    internal ShaftHubSolution SolveOn(ShaftHubMesh mesh, SolverOptions? options) => new(this, mesh, ShaftHubModels.SolveSeated(this, mesh, options));

    /// <summary>The bodies that a run on this mesh has factored serve again if they are elastic and no press holds them.</summary>
    internal IReadOnlyList<DirectFitPoint> InterferenceForPressure(double pressure, ShaftHubMesh mesh, SolverOptions? options, Structure? factored = null)
    {
        Require.Positive(pressure, "The wanted pressure");
        SuperElement Condense(Part part, Surface surface, Ring ring) => factored is not null && !IsPressed && part.Material.IsLinear
            ? new SuperElement(factored, factored.BodyOf(Array.Find(factored.Continuum.Cells, cell => cell.Element == part.Elements[0]))!, surface)
            : SuperElement.Condense(mesh.Mesh, [part with { Material = new Material(ring.Young, ring.Poisson) }], surface, options: options);
        bool IsOnFit(Point at) => Math.Abs(at.Z - ContactMiddle) <= ContactLength / 2 * (1 + 1e-12);
        var direct = new DirectFit(Condense(mesh.HubPart, mesh.Bore, HubRing), Condense(mesh.ShaftPart, mesh.Seat, ShaftRing));
        return [.. direct.InterferenceForPressure(at => IsOnFit(at) ? pressure : 0).Points.Where(point => IsOnFit(point.Position))];
    }

    /// <summary>The mechanical interference on the radius, at a z from the hub's middle.</summary>
    internal double RadialInterference(double fromMiddle) => (DiametralInterference + Added(fromMiddle)) / 2;

    /// <summary>A crown is some micrometres high, so it is an interference and no part of the mesh.</summary>
    private double Added(double fromMiddle) => (InterferenceProfile?.Invoke(fromMiddle) ?? 0) - (2 * Hub.Crown * Math.Pow(2 * fromMiddle / Hub.Length, 2));
}
