using AxiFE.Studies;

namespace AxiFE.Joints.Tests;

public class RichardsonTests
{
    private static readonly double[] Halvings = [1, 0.5, 0.25, 0.125];

    [Theory]
    [InlineData(0.55, new double[] { 1, 0.5, 0.25, 0.125 })]
    [InlineData(2, new double[] { 1, 0.5, 1.0 / 3, 0.25 })]
    [InlineData(3.5, new double[] { 0.9, 0.7, 0.2, 0.15 })]
    public void A_power_law_gives_its_order_and_limit(double order, double[] sizes)
    {
        var limit = Richardson.Of(sizes, [.. sizes.Select(h => 7 - (3 * Math.Pow(h, order)))]);
        Assert.Equal(Verdict.Convergent, limit.Verdict);
        Assert.Equal(order, limit.Order, 1e-5);
        Assert.Equal(7, limit.Value, 1e-5);
    }

    [Fact]
    public void The_error_covers_the_true_limit_when_a_second_term_disturbs_the_first()
    {
        int judged = 0;
        foreach (double order in new[] { 1, 1.5, 2, 3, 4 })
        {
            for (double second = -3; second <= 3; second += 0.1)
            {
                var limit = Richardson.Of(Halvings, [.. Halvings.Select(h => 10 + (Math.Pow(h, order) * (1 + (second * h))))]);
                Assert.NotEqual(Verdict.Singular, limit.Verdict);
                Assert.False(Math.Abs(limit.Value - 10) > limit.Error, $"Order {order}, second term {second}: {limit}");
                judged += limit.Verdict == Verdict.Convergent ? 1 : 0;
            }
        }

        // Sequences that turn round between the levels are rightly unclear, but they are few.
        Assert.InRange(judged, 250, 305);
    }

    [Theory]
    [InlineData(-0.5, 1)]
    [InlineData(-0.226, -1)]
    [InlineData(-0.01, 1)]
    public void Growth_as_a_power_is_singular_and_has_no_value(double exponent, int sign)
    {
        var limit = Richardson.Of(Halvings, [.. Halvings.Select(h => sign * 100 * Math.Pow(h, exponent))]);
        Assert.Equal((Verdict.Singular, double.NaN), (limit.Verdict, limit.Value));
        Assert.Equal(exponent, limit.Order, 1e-5);
    }

    [Theory]
    [InlineData("Singular", new double[] { 10, 11, 12, 13 })]
    [InlineData("Constant", new double[] { 5, 5, 5, 5 })]
    [InlineData("Convergent", new double[] { 11, 9.5, 10.25, 9.875 })]
    [InlineData("Convergent", new double[] { 100.01, 100, 100.02, 99.99 })]
    [InlineData("Unclear", new double[] { 10, 12, 9, 13 })]
    [InlineData("Unclear", new double[] { 10, 9, 11, 14 })]
    [InlineData("Unclear", new double[] { 1, 2, 4, 6 })]
    [InlineData("Unclear", new double[] { 13, 12, 11, 10 })]
    [InlineData("Unclear", new double[] { 100, 100.02, 100.04, 100.06 })]
    [InlineData("Unclear", new double[] { 1, double.NaN, 1, 1 })]
    public void Sequences_are_told_apart(string verdict, double[] values) => Assert.Equal(verdict, Richardson.Of(Halvings, values).Verdict.ToString());

    [Theory]
    [InlineData("Unclear", new double[] { 129.4327, 129.5894, 129.7448 })] // A hoop stress that goes on to settle at 129.667.
    [InlineData("Unclear", new double[] { 152.1051, 153.4105, 155.0762, 158.017 })] // One whose stick zone is not yet resolved.
    [InlineData("Singular", new double[] { 418.5482, 441.7662, 470.0307, 500.3959 })] // The peak at a wedge with the exponent -0.090.
    [InlineData("Singular", new double[] { 441.7662, 470.0307, 500.3959 })]
    public void Growth_is_singular_only_if_it_keeps_to_a_law(string verdict, double[] values) =>
        Assert.Equal(verdict, Richardson.Of(Halvings[..values.Length], values).Verdict.ToString());

    [Fact]
    public void A_logarithm_under_a_regular_error_gets_no_limit() =>
        Assert.Equal(Verdict.Unclear, Richardson.Of(Halvings, [.. Halvings.Select(h => 100 - Math.Log2(h) - (10 * h * h * h))]).Verdict);

    [Fact]
    public void A_result_that_has_stood_still_for_three_levels_keeps_an_error() =>
        Assert.Equal(0.5, Richardson.Of(Halvings, [20.5, 20, 20, 20]).Error);

    [Fact]
    public void Growing_rounding_error_is_not_a_singularity() =>
        Assert.Equal(Verdict.Constant, Richardson.Of(Halvings, [1e-13, 2e-13, 5e-13, 2e-12], scale: 1).Verdict);

    [Fact]
    public void A_study_refines_any_key_and_leaves_out_a_level_that_fails()
    {
        var kind = FormulaKind.Of((_, b) => b < 2 ? throw new ModelException("Too soft.") : 4 + (1 / b));
        var study = new ConvergenceStudy(kind.Document, "b=1:10000:5:log").Run(new SolverOptions());
        Assert.Equal(4, study["f"].Limit.Value, 1e-9);
        Assert.Equal(1, study["f"].Limit.Order, 1e-5);
        Assert.Contains("Too soft.", Assert.Single(study.Failures));
    }

    [Fact]
    public void A_mesh_that_does_not_change_is_not_called_converged()
    {
        var kind = new FormulaKind((_, result, _) => result.Add("fe.dofs", 100, "", ""));
        Assert.Contains("do not get finer", Assert.Throws<ModelException>(() => new ConvergenceStudy(kind.Document).Run(new SolverOptions())).Message);
    }

    // The stress at a sharp edge on three graded meshes. The edge's elements halve, but the unknowns suggest much less.
    [Fact]
    public void A_singular_peak_gets_no_limit_from_sizes_that_are_guessed() =>
        Assert.Equal(Verdict.Unclear, Richardson.Of([.. new[] { 7204, 11690, 22482 }.Select(dofs => 1 / Math.Sqrt(dofs))], [365.09, 394.34, 426.31]).Verdict);
}
