using AxiFE.Analytical;
using AxiFE.Validation;
using static System.FormattableString;

namespace AxiFE.Joints.Tests;

public class CrackTableTests
{
    public static TheoryData<int> Cracks => [.. Enumerable.Range(0, CrackCases.Bricks.Length)];

    [SkippableTheory]
    [Trait("Category", "Peer")]
    [Trait("Category", "Slow")]
    [MemberData(nameof(Cracks))]
    public void CalculiX_gives_the_values_that_the_validation_quotes(int index)
    {
        var crack = CrackCases.Bricks[index];
        var found = CrackDeck.Solve(
            new CrackMesh(crack.Along, crack.Length, crack.Radius, CrackCases.Thickness / (crack.IsCorner ? 1 : 2), crack.IsCorner), CrackCases.Pressure);
        double[] values = [.. found.SelectMany(load => Angles(crack.IsCorner).Select(load))];
        Assert.True(values.Zip([.. crack.Tension, .. crack.Pressure]).All(pair => Math.Abs((pair.First / pair.Second) - 1) < 1e-3),
            $"CalculiX gives {string.Join(", ", values)}.");
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void Twice_as_many_elements_along_the_front_give_the_same_as_the_table()
    {
        var finer = new CrackSolver(new CrackMesh(0.5, 0.8, 0.7, 1, isCorner: true, sectors: 18)).Solve((_, _) => 1);
        var crack = new EllipticalCrack(0, 0.5, 0.8);
        Assert.All(
            Angles(isCorner: true).Zip([CrackTip.Outer, CrackTip.TowardsExit]),
            tip => Assert.Equal(1, crack.Weights(new HoledStrip(0.7, 1e7, 1), tip.Second).Sum(point => point.Weight) / finer(tip.First), 0.01));
    }

    /// <summary>Writes src/AxiFE.Analytical/Cracks/ReferenceCracks.csv again, to the path in AXIFE_CRACK_TABLE.</summary>
    [SkippableFact]
    [Trait("Category", "Slow")]
    public void The_table_is_made_on_request()
    {
        string path = Environment.GetEnvironmentVariable("AXIFE_CRACK_TABLE");
        Skip.If(path is null, "AXIFE_CRACK_TABLE names no file.");
        var rows =
            from isCorner in new[] { true, false }
            from radius in ReferenceCracks.Radii
            from depth in ReferenceCracks.Depths
            from shape in ReferenceCracks.Shapes
            let values = string.Join(',', Row(isCorner, radius, depth, shape).Select(value => Invariant($"{value:F4}")))
            select Invariant($"{(isCorner ? "corner" : "embedded")},{radius},{depth},{shape},{values}");
        using var file = new StreamWriter(path) { AutoFlush = true, NewLine = "\n" };
        foreach (string row in rows.Prepend("crack,r/t,a/t,a/c,c_uniform,c_across,c_along,a_uniform,a_across,a_along"))
        {
            file.WriteLine(row);
        }
    }

    private static double[] Angles(bool isCorner) => [ReferenceCracks.Angle(isCorner, isAtWall: false), ReferenceCracks.Angle(isCorner, isAtWall: true)];

    private static double[] Row(bool isCorner, double radius, double depth, double shape)
    {
        double a = depth, c = depth / shape;
        var solver = new CrackSolver(new CrackMesh(a, c, radius, 1, isCorner));
        Func<double, double>[] loads = [solver.Solve((_, _) => 1), solver.Solve((x, _) => x / c), solver.Solve((_, z) => z / a)];
        return [.. Angles(isCorner).SelectMany(angle => loads.Select(load => load(angle) / Math.Sqrt(Math.PI * Math.Min(a, c))))];
    }
}
