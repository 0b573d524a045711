using CsCheck;

namespace AxiFE.Tests.Contact;

public class FrictionTests
{
    private const double Overlap = 0.01;

    /// <summary>A pin whose lower 2 mm are a lead-in, standing just above a hole 10 mm long.</summary>
    private static Bodies Pin(ElementShape shape) => new Fit
    {
        Shape = shape,
        ShaftSpan = (9.5, 29.5),
        ShaftCells = (5, 20),
        HubCells = (8, 14),
        Oversize = z => Overlap - (0.05 * Math.Max(0, 11.5 - z)),
    }.Build();

    private static Step Push(Bodies bodies, double travel) =>
        new("push") { Supports = [bodies.FirstBase, new Support(bodies.Second.NodesWhere(at => at.Z == 29.5), Direction.Axial, -travel)] };

    [Theory]
    [InlineData(ElementShape.Quad4, false, ContactMethod.Lagrange)]
    [InlineData(ElementShape.Quad4, true, ContactMethod.Lagrange)]
    [InlineData(ElementShape.Quad8, false, ContactMethod.Penalty)]
    [InlineData(ElementShape.Quad9, true, ContactMethod.Augmented)]
    [InlineData(ElementShape.Triangle3, true, ContactMethod.Lagrange)]
    [InlineData(ElementShape.Triangle6, false, ContactMethod.Lagrange)]
    public void Press_in_force_is_friction_times_the_integrated_pressure(ElementShape shape, bool swapped, ContactMethod method)
    {
        var bodies = Pin(shape);
        var step = Push(bodies, 15);
        var pair = (swapped ? bodies.Swapped : bodies.Pair) with { Friction = 0.1, Sliding = Sliding.Finite, Method = method };
        var result = bodies.Model(pair, step).Solve().Final;

        double force = -result.Reaction(step.Supports[1].Nodes).Z;
        Close.To(0.1 * result.Contacts[0].Forces.Normal, force, 1e-8);
        Close.To(Reference.Value, force, 0.015);
    }

    [Theory]
    [InlineData(ElementShape.Quad4, Sliding.Small)]
    [InlineData(ElementShape.Quad9, Sliding.Small)]
    [InlineData(ElementShape.Triangle6, Sliding.Finite)]
    public void Slip_is_that_of_each_node_up_to_the_ends(ElementShape shape, Sliding sliding)
    {
        // Lamé in plane stress: the shaft grows by 2νp/E along the axis, and a hub of twice its radius shrinks by a third of that.
        var fit = new Fit { Shape = shape };
        var bodies = fit.Build();
        double strain = 8.0 / 3 * 0.3 * fit.LamePressure(Overlap) / 210_000;
        var points = bodies.Model(bodies.Pair with { Interference = _ => Overlap, Sliding = sliding }, bodies.Held).Solve().Final.Contacts[0].Points;
        Assert.All(points, point => Assert.Equal(point.Position.Z, Math.Abs(point.Slip) / strain, 0.02));
    }

    private static readonly Lazy<double> Reference = new(() =>
    {
        // The same position reached by sliding a shrunk fit a little, on a finer mesh with no search.
        var bodies = new Fit { ShaftSpan = (-5.5, 14.5), ShaftCells = (16, 40), HubCells = (16, 20), Oversize = _ => Overlap }.Build();
        var top = new Support(bodies.Second.NodesWhere(at => at.Z == 14.5), Direction.Axial, -0.2);
        return -bodies.Model(bodies.Pair with { Friction = 0.1 }, new Step("slide") { Supports = [bodies.FirstBase, top] }).Solve().Final.Reaction(top.Nodes).Z;
    });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Without_friction_the_work_of_pressing_in_is_the_stored_energy(bool swapped)
    {
        // The lead-in is so shallow that the contact on it spans several elements.
        var bodies =
            new Fit { ShaftSpan = (9.5, 29.5), ShaftCells = (5, 40), HubCells = (8, 20), Oversize = z => Overlap - (0.004 * Math.Max(0, 13.5 - z)) }.Build();
        var pair = (swapped ? bodies.Swapped : bodies.Pair) with { Sliding = Sliding.Finite };
        var solution = bodies.Model(pair, Push(bodies, 15) with { Increments = 150 }).Solve();

        double work = solution.Increments.Sum(increment => (swapped ? 1 : -1) * increment.Contacts[0].Axial * 15 / solution.Increments.Count);
        Close.To(solution.Final.Contacts[0].Forces.Normal * Overlap / 2, work, 0.03);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_hub_held_by_friction_alone_slips_at_its_capacity_and_keeps_what_converged(bool condense)
    {
        var bodies = new Fit { ShaftSpan = (-5, 15), ShaftCells = (4, 12), HubCells = (4, 6) }.Build();
        var fit = new Step("fit") { Supports = [bodies.SecondBase], Increments = 1 };
        var push = fit with { Name = "push", Loads = [new Pressure(bodies.FirstTop(), 20)], Increments = 4 };
        var model = bodies.Model(bodies.Pair with { Friction = 0.1, Interference = _ => Overlap }, fit, push);
        var error = Assert.Throws<ConvergenceException>(() => model.Solve(new SolverOptions { Condense = condense }));

        Assert.Equal(FailureCause.FreeBody, error.Cause);
        Assert.Contains("'hub'", error.Message);
        var last = error.Partial.Final;
        Close.To(20 * Math.PI * 300 * last.Fraction, last.Reaction(bodies.SecondBase.Nodes).Z, 1e-8);
        Close.To(0.1 * last.Contacts[0].Forces.Normal, last.Contacts[0].Forces.Axial, 2e-3);
    }

    [Fact]
    public void A_punch_that_is_pulled_off_reports_lost_contact()
    {
        var bodies = Bodies.Stack(ElementShape.Quad4);
        Step Loaded(double pressure) => new("load") { Supports = [bodies.SecondBase], Loads = [new Pressure(bodies.FirstTop(), pressure)] };
        var error = Assert.Throws<ConvergenceException>(() => bodies.Model(bodies.Pair, Loaded(30), Loaded(-10)).Solve());

        Assert.Equal(FailureCause.LostContact, error.Cause);
        Assert.Equal(0.75, error.Partial.Final.Fraction, 0.002);
    }

    [Fact]
    public void Friction_and_pairs_change_from_step_to_step()
    {
        var bodies = new Fit().Build();
        var pair = bodies.Pair with { Interference = _ => Overlap, Friction = 0.2 };
        var rough = bodies.Held;
        var smooth = rough with { ContactChanges = [new ContactChange("fit") { Friction = 0 }] };
        var apart = rough with { ContactChanges = [new ContactChange("fit") { IsActive = false }] };
        var doubled = rough with { ContactChanges = [new ContactChange("fit") { Friction = 0, Interference = _ => 2 * Overlap }] };
        var steps = bodies.Model(pair, rough, smooth, apart, doubled).Solve().Steps;

        Assert.True(Math.Abs(steps[0].Contacts[0].Forces.Friction) > 0.1 * steps[0].Contacts[0].Forces.Normal);
        Assert.All(steps[1].Contacts[0].Points, point => Close.To(new Fit().LamePressure(Overlap), point.Pressure, 2e-4));
        Assert.All(Enumerable.Range(0, bodies.Mesh.NodeCount), node => Assert.InRange(steps[2].Stress(node).Mises, 0, 1e-7));
        Assert.All(steps[3].Contacts[0].Points, point => Close.To(new Fit().LamePressure(2 * Overlap), point.Pressure, 2e-4));
    }

    [Fact]
    public void The_sparse_path_and_any_thread_count_give_the_condensed_answer()
    {
        var bodies = new Fit { ShaftSpan = (0, 20), ShaftCells = (10, 40), HubCells = (10, 25) }.Build();
        var model = bodies.Model(bodies.Pair with { Friction = 0.3, Interference = at => Overlap * (1 - (at.Z / 12)) }, bodies.Held with { Increments = 2 });
        Point[] Solve(SolverOptions options) => [.. model.Solve(options).Final.Displacements];

        var expected = Solve(new SolverOptions { Threads = 1 });
        Assert.Equal(expected, Solve(new SolverOptions { Threads = 3 }));
        foreach (var options in new SolverOptions[] { new() { Condense = false }, new() { Solver = SparseSolver.CSparse } })
        {
            Assert.All(expected.Zip(Solve(options)), both => Assert.InRange((both.First - both.Second).Length, 0, 1e-8 * Overlap));
        }
    }

    [Fact]
    public void Random_fits_converge_in_equilibrium_and_obey_the_contact_and_friction_laws()
    {
        var pcg = new PCG(7, 20151);
        int count = int.Parse(Environment.GetEnvironmentVariable("AXIFE_RANDOM_CASES") ?? "20", System.Globalization.CultureInfo.InvariantCulture);
        for (int i = 0; i < count; i++)
        {
            double Between(double low, double high) => low + ((high - low) * pcg.Next() / uint.MaxValue);
            int Pick(int choices) => (int)pcg.Next((uint)choices);
            double length = Between(3, 30), overlap = Between(0.001, 0.04), friction = Pick(5) == 0 ? 0 : Between(0.02, 0.6), travel = Between(-4, 4);
            var hub = new Material(Between(20_000, 400_000), Between(0.1, 0.45));
            var bodies = new Fit
            {
                Shape = (ElementShape)Pick(5),
                Bore = Pick(2) * Between(1, 8),
                OuterRadius = Between(12, 40),
                HubSpan = (0, length),
                ShaftSpan = (-Between(0, 8), length + Between(0, 8)),
                ShaftCells = (2 + Pick(3), 6 + Pick(10)),
                HubCells = (3 + Pick(4), 4 + Pick(10)),
                HubMaterial = Pick(3) == 0 ? hub with { Plasticity = Plasticity.Isotropic(Hardening.PowerLaw(hub.Young * 1e-3, Pick(2) * 300, 0.5)) } : hub,
            }.Build();
            var pair = (Pick(2) == 0 ? bodies.Pair : bodies.Swapped) with
            {
                Friction = friction,
                Interference = _ => overlap,
                Method = (ContactMethod)Pick(3),
                Sliding = Sliding.Finite,
            };
            var moved = bodies.Held with { Supports = [bodies.FirstBase, bodies.SecondBase with { Value = travel * Math.Min(1, length / 8) }] };
            Solution solution = null;
            var error = Record.Exception(() => solution = bodies.Model(pair, bodies.Held, moved).Solve());
            Assert.True(error is null, $"Case {i}: {error}");
            Assert.DoesNotContain(solution.Warnings, warning => warning.Contains("out of balance"));
            foreach (var result in solution.Steps)
            {
                AssertLawsHold(bodies, result, friction, overlap);
            }
        }
    }

    private static void AssertLawsHold(Bodies bodies, StepResult result, double friction, double overlap)
    {
        var contact = result.Contacts[0];
        double peak = contact.Points.Max(point => point.Pressure), onHub = result.Reaction(bodies.FirstBase.Nodes).Z;
        Assert.Equal(onHub, -result.Reaction(bodies.SecondBase.Nodes).Z, 1e-6 * contact.Forces.Normal);
        Assert.Equal(Math.Abs(onHub), Math.Abs(contact.Forces.Friction), 1e-6 * contact.Forces.Normal);
        Assert.InRange(contact.Penetration, 0, (contact.Pair.Method == ContactMethod.Penalty ? 1e-2 : 1e-7) * overlap);
        Assert.All(contact.Points, point =>
        {
            Assert.True(point.Pressure >= -1e-7 * peak);
            double spare = (friction * point.Pressure) - Math.Abs(point.Shear);
            Assert.InRange(spare, -1e-7 * peak, point.Status == ContactStatus.Stick ? double.MaxValue : 1e-7 * peak);
            Assert.True(point.Status != ContactStatus.Open || point.Pressure == 0);
        });
    }
}
