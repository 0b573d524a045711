using System.ComponentModel;
using Xunit.Abstractions;

namespace AxiFE.Joints.Tests;

[Trait("Category", "Peer")]
[Trait("Category", "Slow")]
public class BrickTests(ITestOutputHelper output)
{
    [SkippableFact]
    public void A_hub_that_lifts_off_under_bending_agrees_with_bricks() => Compare(refinement => BrickProblem.Hub(refinement));

    [SkippableFact]
    public void A_bolt_in_single_shear_agrees_with_bricks() => Compare(BrickProblem.Bolt);

    private void Compare(Func<double, BrickProblem> make)
    {
        BrickAnswer bricks;
        try
        {
            bricks = make(1).SolveByBricks(sectors: 9).Answer;
        }
        catch (Win32Exception) when (Environment.GetEnvironmentVariable("AXIFE_REQUIRE_PEERS") != "1")
        {
            throw new SkipException("ccx is not installed.");
        }

        var (ours, state) = make(3).SolveByHarmonics(24);
        string pressures = string.Join(", ", ours.Pressures.Zip(bricks.Pressures, (a, b) => $"{a:F1} and {b:F1}"));
        output.WriteLine($"Reaction {ours.Reaction:G6} and {bricks.Reaction:G6}; pressures {pressures}");
        Assert.InRange(state.Contact(0).OpenShare, 0.15, 0.6);
        Assert.InRange(bricks.Error(ours), 0, 0.03);
    }
}
