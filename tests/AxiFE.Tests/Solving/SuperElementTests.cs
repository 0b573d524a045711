using AxiFE.Analytical;

namespace AxiFE.Tests.Solving;

public class SuperElementTests
{
    private static SuperElement Hub(Bodies bodies) => SuperElement.Condense(bodies.Mesh, [bodies.Parts[0]], bodies.Pair.First, [bodies.FirstBase]);

    private static SuperElement Shaft(Bodies bodies) => SuperElement.Condense(bodies.Mesh, [bodies.Parts[1]], bodies.Pair.Second);

    [Fact]
    public void One_shaft_serves_hubs_from_other_meshes_in_both_directions()
    {
        var shaft = Shaft(new Fit().Build());
        foreach (double radius in new[] { 15.0, 25 })
        {
            var fit = new Fit { OuterRadius = radius, HubCells = (96, 7) };
            var hub = Hub(fit.Build());
            var direct = new DirectFit(hub, shaft);
            var result = direct.PressureForInterference(_ => 0.01);
            double pressure = fit.LamePressure(0.01);

            Assert.Null(result.Warning);
            Assert.All(result.Points, point => Close.To(pressure, point.Pressure, 1e-5));
            Assert.All(direct.InterferenceForPressure(_ => pressure).Points, point => Close.To(0.01, point.Interference, 1e-5));
            Close.To(-pressure, shaft.Recover(result.SecondDisplacements).At(new Point(0, 5)).Value.Stress.Hoop, 1e-4);
            double hoop = Lame.Stresses(new Ring(20, 2 * radius, 210_000, 0.3), pressure, 0, radius).Hoop;
            Close.To(hoop, hub.Recover(result.FirstDisplacements).At(new Point(radius, 5)).Value.Stress.Hoop, 2e-3);
        }
    }

    [Fact]
    public void The_direct_fit_equals_the_contact_solve_and_says_when_it_gives_tension()
    {
        var bodies = new Fit { ShaftSpan = (0, 20), ShaftCells = (4, 12) }.Build();
        var direct = new DirectFit(Hub(bodies), Shaft(bodies));
        var iterated = bodies.Model(bodies.Pair with { Interference = _ => 0.01 }, bodies.Held with { Supports = [bodies.FirstBase] })
            .Solve().Final.Contacts[0];

        Assert.All(iterated.Points.Zip(direct.PressureForInterference(_ => 0.01).Points), both => Close.To(both.First.Pressure, both.Second.Pressure, 1e-8));
        Assert.Contains("tension", direct.PressureForInterference(at => 0.01 * (1 - (at.Z / 4))).Warning);
    }

    [Fact]
    public void A_floating_bodys_stiffness_resists_no_translation_and_refuses_a_net_force()
    {
        var shaft = Shaft(new Fit().Build());
        double[,] stiffness = shaft.Stiffness();
        int[] all = [.. Enumerable.Range(0, shaft.Unknowns.Count)];
        double[] squeeze = [.. shaft.Unknowns.Select(unknown => unknown.Direction == Direction.Radial ? -1.0 - unknown.Node : 0)];
        double[] moved = shaft.Displacements(squeeze);

        Assert.All(all, row => Assert.Equal(0, all.Sum(column => stiffness[row, column] * (int)shaft.Unknowns[column].Direction), 1e-9 * stiffness[row, row]));
        Assert.All(all, row => Assert.Equal(squeeze[row], all.Sum(column => stiffness[row, column] * moved[column]), 1e-7));
        Assert.Throws<ModelException>(() => shaft.Displacements(Enumerable.Repeat(1.0, all.Length).ToArray()));
    }
}
