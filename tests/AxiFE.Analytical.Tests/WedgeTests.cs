namespace AxiFE.Analytical.Tests;

public class WedgeTests
{
    [Theory]
    [InlineData(90, 210, 0)]
    [InlineData(81, 210, 0.2)]
    [InlineData(90, 70, -0.3)]
    [InlineData(130, 600, 0.4)]
    [InlineData(76, 210, 0)]
    public void Two_wedges_agree_with_the_equation_for_a_half_space(double degrees, double young, double friction)
    {
        double angle = double.DegreesToRadians(degrees), expected = Wedge.Exponent(angle, (young, 0.25), (210, 0.3), friction);

        Assert.Equal(expected, Wedge.PairExponent((angle, young, 0.25), (Math.PI, 210, 0.3), friction), 2e-6);
        Assert.Equal(expected, Wedge.PairExponent((Math.PI, 210, 0.3), (angle, young, 0.25), -friction), 2e-6);
    }

    [Theory]
    [InlineData(90, 180, -0.45552)]
    [InlineData(135, 135, -0.45552)]
    [InlineData(135, 180, -0.49499)]
    [InlineData(90, 90, 0)]
    public void Stuck_wedges_of_one_material_are_Williamss_notch(double first, double second, double expected) =>
        Assert.Equal(
            expected, Wedge.PairExponent((double.DegreesToRadians(first), 1, 0.3), (double.DegreesToRadians(second), 1, 0.3), double.PositiveInfinity), 2e-5);

    [Fact]
    public void A_rigid_punch_that_sticks_has_the_real_part_of_the_oscillating_root() =>
        Assert.Equal(-0.5, Wedge.PairExponent((Math.PI / 2, 1e9, 0.3), (Math.PI, 1, 0.3), double.PositiveInfinity), 1e-5);

    [Fact]
    public void Smooth_flush_square_ends_carry_an_even_pressure() =>
        Assert.Equal(0, Wedge.PairExponent((Math.PI / 2, 70, 0.33), (Math.PI / 2, 210, 0.3)), 1e-5);
}
