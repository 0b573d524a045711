namespace AxiFE.Joints;

/// <summary>The state of an assembled fit in service.</summary>
/// <param name="Speed">In rpm.</param>
/// <param name="HubTemperatureChange">From the assembled state, in K.</param>
/// <param name="ShaftTemperatureChange">The shaft's.</param>
internal sealed record Running(double Speed, double HubTemperatureChange, double ShaftTemperatureChange)
{
    public const double RadiansPerSecondPerRpm = Math.PI / 30;

    public double AngularSpeed => Speed * RadiansPerSecondPerRpm;

    /// <summary>The same fit at rest at these temperatures.</summary>
    public ShaftHub Warm(ShaftHub fit) => fit with
    {
        HubTemperatureChange = fit.HubTemperatureChange + HubTemperatureChange,
        ShaftTemperatureChange = fit.ShaftTemperatureChange + ShaftTemperatureChange,
    };
}
