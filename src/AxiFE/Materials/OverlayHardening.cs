using System.Runtime.InteropServices;

namespace AxiFE.Materials;

/// <summary>
/// Multilinear kinematic hardening as Besseling's overlay: perfectly plastic layers that share the strain, one for each
/// point of the curve. State: equivalent plastic strain, then each layer's plastic strain.
/// </summary>
internal sealed class OverlayHardening : Plasticity
{
    private readonly (double Stress, double PlasticStrain)[] points;

    public OverlayHardening(Hardening curve)
    {
        Curve = curve;
        points = [.. curve.Points!];
        for (int i = 1; i + 1 < points.Length; i++)
        {
            Require.That(
                curve.At(points[i].PlasticStrain).Slope <= curve.At(points[i - 1].PlasticStrain).Slope * (1 + 1e-9),
                $"A kinematic hardening curve must keep flattening, but it steepens at a stress of {points[i].Stress}. Smooth it, or use isotropic hardening.");
        }
    }

    /// <summary>The curve of first loading.</summary>
    public Hardening Curve { get; }

    public override double YieldStress => points[0].Stress;

    internal override int StateSize => 1 + (4 * points.Length);

    internal override double Strength(double plasticStrain) => Curve.YieldStress(plasticStrain);

    internal override Stress PlasticStrain(in MaterialConstants constants, ReadOnlySpan<double> state)
    {
        var layers = MemoryMarshal.Cast<double, Stress>(state[1..]);
        Stress total = default;
        for (int i = 0; i < layers.Length; i++)
        {
            total += (Slope(constants, i - 1) - Slope(constants, i)) * layers[i];
        }

        return total;
    }

    internal override Stress Respond(in MaterialConstants constants, Stress strain, ReadOnlySpan<double> state, Span<double> trial, out Tangent tangent)
    {
        state.CopyTo(trial);
        tangent = default;
        double shear = constants.ShearModulus, slopeBefore = 1;
        var layers = MemoryMarshal.Cast<double, Stress>(trial[1..]);
        Stress total = default, plasticIncrement = default;
        for (int i = 0; i < layers.Length; i++)
        {
            // A layer's weight is the drop, where it yields, in the slope of stress against elastic trial stress.
            double slope = Slope(constants, i), limit = Corner(constants, i).Limit;
            double weight = slopeBefore - slope;
            var elastic = 2 * shear * (strain - layers[i]);
            double mises = elastic.Mises;
            double kept = mises > limit * (1 + 1e-10) ? limit / mises : 1;
            total += weight * kept * elastic;
            tangent.AddShear(weight * kept * shear);
            if (kept < 1)
            {
                var flow = (1 - kept) / (2 * shear) * elastic;
                layers[i] += flow;
                plasticIncrement += weight * flow;
                tangent.AddProduct(-3 * weight * kept * shear / (mises * mises), elastic, elastic);
            }

            slopeBefore = slope;
        }

        trial[0] += Math.Sqrt(2.0 / 3 * plasticIncrement.Contract(plasticIncrement));
        return total;
    }

    /// <summary>The slope of stress against elastic trial stress after a point of the curve.</summary>
    private double Slope(in MaterialConstants constants, int index)
    {
        if (index < 0 || index + 1 == points.Length)
        {
            return index < 0 ? 1 : 0;
        }

        var (from, to) = (Corner(constants, index), Corner(constants, index + 1));
        return (to.Stress - from.Stress) / (to.Limit - from.Limit);
    }

    /// <summary>A point of the curve, and the stress that an elastic material would have at its strain.</summary>
    private static (double Stress, double Limit) Corner(in MaterialConstants constants, int index)
    {
        var low = ((OverlayHardening)constants.Low.Plasticity!).points[index];
        var high = ((OverlayHardening)constants.High.Plasticity!).points[index];
        double stress = constants.Mix(low.Stress, high.Stress);
        return (stress, stress + (3 * constants.ShearModulus * constants.Mix(low.PlasticStrain, high.PlasticStrain)));
    }
}
