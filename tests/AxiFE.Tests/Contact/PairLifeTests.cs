using AxiFE.Meshing;

namespace AxiFE.Tests.Contact;

/// <summary>Pairs whose elements, position or supports change under them.</summary>
public class PairLifeTests
{
    [Theory]
    [InlineData(Sliding.Small)]
    [InlineData(Sliding.Finite)]
    public void A_removed_shaft_leaves_no_pressure_and_its_return_brings_it_back(Sliding sliding)
    {
        var bodies = new Fit().Build();
        var pair = bodies.Pair with { Interference = _ => 0.01, Sliding = sliding };
        Step gone = bodies.Held with { RemovedElements = bodies.First.Elements }, withoutShaft = bodies.Held with { RemovedElements = bodies.Second.Elements };
        var steps = bodies.Model(pair, gone, bodies.Held, withoutShaft).Solve().Steps;

        Assert.Equal(0, steps[0].Contacts[0].Forces.Normal);
        Close.To(new Fit().LamePressure(0.01), steps[1].Contacts[0].TractionAt(new Point(10, 5)).Pressure, 2e-3);
        Assert.All(bodies.First.Nodes, node => Assert.InRange(steps[2].Stress(node).Mises, 0, 1e-6));
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(double.PositiveInfinity)]
    public void An_adjustment_holds_wherever_a_hub_slides(double within)
    {
        var bodies = new Fit { ShaftSpan = (-10, 40), ShaftCells = (4, 40), HubCells = (8, 8), Oversize = _ => -0.05 }.Build();
        var pair = bodies.Swapped with { AdjustWithin = within, Interference = _ => 0.01, Sliding = Sliding.Finite };
        var steps = bodies.Model(pair, bodies.Held, bodies.Held with { Supports = [bodies.FirstBase with { Value = 20 }, bodies.SecondBase] }).Solve().Steps;

        Assert.InRange(steps[0].Contacts[0].Forces.Normal / (200 * Math.PI), 78.75, 90);
        Close.To(steps[0].Contacts[0].Forces.Normal, steps[1].Contacts[0].Forces.Normal, 0.002);
    }

    [Fact]
    public void A_fast_thin_punch_does_not_pass_through_a_thin_plate()
    {
        var builder = new MeshBuilder();
        var plate = new Block(Spacing.Uniform(0, 20, 20), [0, 0.5]).AddTo(builder);
        var punch = new Block([0, 1, 2], [10.5, 10.6]).AddTo(builder);
        var mesh = builder.Build();
        var ram = new Support([.. punch.Nodes], Direction.Axial, -11);
        var step = new Step("strike") { Supports = [ram, new Support(plate.NodesWhere(at => at.R == 20), Direction.Axial)] };
        var pair = new ContactPair(
            "blow", plate.Surface(mesh, "plate", at => at.Z == 0.5), punch.Surface(mesh, "punch", at => at.Z == 10.5))
        { Sliding = Sliding.Finite };
        double Force(int increments) =>
            new Model(
                mesh,
                [new Part("all", [.. plate.Elements, .. punch.Elements], Fit.Steel)],
                [step with { Increments = increments }])
            { Contacts = [pair] }.Solve().Final.Reaction(ram.Nodes).Z;

        Assert.True(Force(1) < -100);
        Close.To(Force(1), Force(10), 1e-3);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_backs_of_two_thin_washers_are_no_overlap(bool tied)
    {
        var (mesh, upper, lower) = Washers();
        var pair = new ContactPair(
            "all", new Surface("upper", mesh.Boundary(upper.Elements)), new Surface("lower", mesh.Boundary(lower.Elements)))
        { IsTied = tied };
        var step = new Step("press")
        {
            Supports = [new Support(lower.NodesWhere(at => at.Z == 0), Direction.Axial)],
            Loads = [new Pressure(upper.Surface(mesh, "top", at => at.Z == 2), 10)],
        };
        var result = new Model(mesh, [new Part("all", [.. upper.Elements, .. lower.Elements], Fit.Steel)], [step]) { Contacts = [pair] }.Solve().Final;

        Assert.All(Enumerable.Range(0, mesh.NodeCount), node => Close.To(-10, result.Stress(node).Axial, 1e-7));
    }

    [Fact]
    public void A_tie_carries_shear_where_supports_fix_its_gap()
    {
        var (mesh, upper, lower) = Washers();
        var pair = new ContactPair("bond", upper.Surface(mesh, "upper", at => at.Z == 1), lower.Surface(mesh, "lower", at => at.Z == 1)) { IsTied = true };
        var step = new Step("expand")
        {
            Supports = [new Support(mesh.NodesWhere(_ => true), Direction.Axial)],
            Loads = [new Pressure(upper.Surface(mesh, "bore", at => at.R == 100), 20)],
        };
        var result = new Model(mesh, [new Part("all", [.. upper.Elements, .. lower.Elements], Fit.Steel)], [step]) { Contacts = [pair] }.Solve().Final;

        // Two tied washers share the load of one.
        double expected = Analytical.Lame.Displacement(new Analytical.Ring(200, 220, 210_000, 0.3), 10, 0, 110, planeStrain: true);
        Close.To(expected, result.At(new Point(110, 0)).Value.Displacement.R, 1e-3);
    }

    [Fact]
    public void A_tie_joins_surfaces_that_have_met_by_the_step_that_it_starts_in()
    {
        var bodies = Bodies.Stack(ElementShape.Quad8, gap: 1);
        Step Moved(double travel) => new("move") { Supports = [bodies.FirstBase with { Value = travel }, bodies.SecondBase] };
        var result = bodies.Model(
            bodies.Pair with { IsTied = true },
            Moved(-1) with { ContactChanges = [new ContactChange("joint") { IsActive = false }] },
            Moved(-0.99)).Solve().Final;

        Close.To(210, result.Stress(0).Axial, 1e-7);
    }

    [Fact]
    public void Expansion_that_changes_with_temperature_frees_a_hub_where_its_curve_says()
    {
        var hub = Material.ByTemperature([(0, Fit.Steel), (100, Fit.Steel with { Expansion = 2e-5 })]) with { Density = 1e-9 };
        var bodies = new Fit { HubMaterial = hub, HubCells = (4, 4) }.Build();
        var fit = new Step("fit") { Supports = [bodies.SecondBase], Loads = [new Gravity(bodies.First.Elements, -1e5)] };
        var heat = fit with { Temperatures = [.. Enumerable.Range(0, bodies.Mesh.NodeCount).Select(node => bodies.First.Nodes.Contains(node) ? 100.0 : 0)] };
        var error = Assert.Throws<ConvergenceException>(() => bodies.Model(bodies.Pair with { Friction = 0.05, Interference = _ => 0.01 }, fit, heat).Solve());

        // The strain 1e-5 (1 + T / 100) T reaches the interference's 0.001 at T = 61.8.
        Assert.Equal(0.618, error.Partial.Final.Fraction, 0.002);
        Assert.DoesNotContain(error.Partial.Warnings, warning => warning.Contains("out of balance"));
    }

    private static (Mesh Mesh, MeshedBlock Upper, MeshedBlock Lower) Washers()
    {
        var builder = new MeshBuilder();
        MeshedBlock upper = new Block(Spacing.Uniform(100, 110, 5), [1, 2]).AddTo(builder),
            lower = new Block(Spacing.Uniform(100, 110, 4), [0, 1]).AddTo(builder);
        return (builder.Build(), upper, lower);
    }
}
