using AxiFE.LinearAlgebra;

namespace AxiFE.Harmonics;

/// <summary>
/// Solves one increment of contact on the grid by Douglas and Rachford's splitting. The unknown x = λ - w is the force
/// less the gap or the slip increment. The contact law turns it into a pair (λ, w) point by point and exactly; the bodies then
/// answer the offset λ + w with forces λ', harmonic by harmonic and exactly. The solution has λ' = λ.
/// </summary>
/// <remarks>
/// Neither half depends on which points are open or slip, so no body can come loose in it. Where it is slow, the springs are
/// far from the stiffness that the slow motion has (a thin plate that lifts, a body that drifts), and they are changed to suit.
/// </remarks>
internal sealed class ContactIteration(ContactInterface joint, CirculantOperator bodies, int size, double reach, CancellationToken cancellation)
{
    /// <summary>On λ' - λ beside λ, both in the norm of the springs' energy.</summary>
    private const double Tolerance = 1e-6;

    /// <summary>On the force that the misfit of the motions would cause in the springs that the bodies were condensed with, beside λ.</summary>
    private const double MisfitTolerance = 1e-3;

    /// <summary>An increment that changes λ by less than this share is solved more finely in proportion, or it would be lost in the tolerance.</summary>
    private const double SmallChange = 1e-2;

    /// <summary>The most that the tolerances shrink by for that. They then stand a thousand times above rounding.</summary>
    private const double FinestShare = 1e-6;

    /// <summary>The relative error of the bodies' response, with a margin.</summary>
    private const double Rounding = 1e-13;

    /// <summary>1 is Douglas and Rachford's step and 2 is Peaceman and Rachford's, which is faster but may cycle.</summary>
    private const double Relaxation = 1.7;

    /// <summary>The iterations between two looks at the progress.</summary>
    private const int Window = 30;

    private const int MostWindows = 200;

    /// <summary>Springs 1e8 times softer than they were condensed with still leave half the digits.</summary>
    private const double LeastWeight = 1e-4;

    private readonly Anderson anderson = new(size, depth: 16);
    private readonly double[] residual = new double[size];
    private readonly double[] forces = new double[size];
    private readonly int channels = joint.Channels.Length;

    /// <summary>Whether the last failure was a body that left the model, as opposed to iterations that did not settle.</summary>
    public bool HasComeOff { get; private set; }

    /// <summary>The forces and the gaps or slip increments of the solution; null if there is none to be found.</summary>
    /// <param name="guess">A guess of x.</param>
    /// <param name="increment">What stays the same during the increment.</param>
    public (double[] Forces, double[] Motions)? Solve(double[] guess, IncrementData increment)
    {
        var state = Split(guess);
        double[] x = Join(state);
        var weighed = Weighed(increment);
        anderson.Forget();
        double before = double.PositiveInfinity;
        for (int window = 0, astray = 0; window < MostWindows; window++)
        {
            var (isSolved, least) = Iterate(x, weighed);
            var earlier = state;
            state = Split(x);
            state = (Scaled(state.Forces, 1), Scaled(state.Motions, -1));

            // An iterate may overshoot, but a body that stays further away than the model is large has come off.
            astray = IsWithinReach(state.Motions, increment) ? 0 : astray + 1;
            HasComeOff = astray > 0;
            if (isSolved || astray > 3)
            {
                return astray == 0 ? state : null;
            }

            // The springs must settle in the end, or the iteration need not.
            if (least > 0.2 * before && window < 2 * MostWindows / 3)
            {
                bodies.Reweigh(BetterWeights(earlier, state));
                (x, weighed, least) = (Join(state), Weighed(increment), double.PositiveInfinity);
                anderson.Forget();
            }

            before = least;
        }

        return null;
    }

    private bool IsWithinReach(double[] motions, IncrementData increment) =>
        Enumerable.Range(0, size).All(i => Math.Abs(motions[i] - increment.Unmoved[i]) < reach * joint.Channels[i % channels].Scale);

    /// <summary>A window of accelerated iterations, and the least residual in it.</summary>
    private (bool IsSolved, double Least) Iterate(double[] x, IncrementData increment)
    {
        double[] fallback = [.. x];
        double least = double.PositiveInfinity, accepted = least;
        for (int iteration = 0; ; iteration++)
        {
            double error = Evaluate(x, increment);

            // The finer solution of a small increment is sought only to the end of the window, as a slipping contact may never give it.
            if (IsSolved(x, error, increment, isFine: iteration < Window))
            {
                return (true, error);
            }

            // A mixed point that is clearly worse gives way to the plain step from the last good one.
            if (!(error <= 2 * accepted) && double.IsFinite(accepted))
            {
                fallback.CopyTo(x, 0);
                anderson.Forget();
                accepted = double.PositiveInfinity;
                continue;
            }

            (accepted, least) = (Math.Min(accepted, error), Math.Min(least, error));
            if (iteration >= Window)
            {
                return (false, least);
            }

            x.CopyTo(fallback, 0);
            Vectors.AddScaled(1, residual, fallback);
            anderson.Advance(x, residual);
        }
    }

    private static double Norm(double[] values) => Math.Sqrt(Vectors.Dot(values, values));

    /// <summary>
    /// Whether the bodies have the forces that the law gives, and its gaps and slips too. Very soft springs turn a real misfit of those
    /// into a tiny force, and the pressure could then drift up until friction seemed to hold a load that it cannot.
    /// </summary>
    private bool IsSolved(double[] x, double error, IncrementData increment, bool isFine)
    {
        double weighedForce = Math.Max(Norm(forces), increment.LeastForce), softest = bodies.Weights.Min();
        if (!(error <= Tolerance * weighedForce / softest))
        {
            return false;
        }

        double[] motions = [.. forces], change = Scaled(forces, 1);
        double carried = Norm(change), force = Math.Max(carried, increment.LeastForce);
        Vectors.AddScaled(-1, x, motions);
        Vectors.AddScaled(-1, increment.EarlierForces, change);
        double motion = Norm(Scaled(motions, -1));
        double share = isFine && force > 0 ? Math.Clamp(Norm(change) / (SmallChange * force), FinestShare, 1) : 1;

        // A body that floats in its clearance has no force to be judged by, and soft springs magnify the rounding of its gaps.
        double noise = carried < increment.LeastForce ? Rounding * motion / softest : 0;
        return error <= (share * Tolerance * weighedForce) + noise
            && Norm(Scaled(residual, -1)) / Relaxation <= (share * MisfitTolerance * force) + (Tolerance * motion) + (noise / softest);
    }

    /// <summary>Moves each row's spring towards the ratio of force to motion in what has lately changed there.</summary>
    private double[] BetterWeights((double[] Forces, double[] Motions) earlier, (double[] Forces, double[] Motions) now)
    {
        int[] rowOf = [.. Enumerable.Range(0, joint.Rows.Length), .. joint.Frictional, .. joint.Frictional];
        double[] force = new double[joint.Rows.Length], motion = new double[joint.Rows.Length];
        for (int i = 0; i < size; i++)
        {
            force[rowOf[i % channels]] += Math.Pow(now.Forces[i] - earlier.Forces[i], 2);
            motion[rowOf[i % channels]] += Math.Pow(now.Motions[i] - earlier.Motions[i], 2);
        }

        return [.. rowOf.Zip(bodies.Weights, (row, weight) => force[row] + motion[row] == 0 ? weight
            : Math.Clamp(Math.Clamp(Math.Pow(force[row] / motion[row], 0.25), weight / 4, weight * 4), LeastWeight, 1))];
    }

    /// <summary>Values on the grid times their channels' weights, or over them.</summary>
    private double[] Scaled(double[] values, int power)
    {
        double[] weights = bodies.Weights, scaled = new double[size];
        for (int i = 0; i < size; i++)
        {
            scaled[i] = power > 0 ? values[i] * weights[i % channels] : values[i] / weights[i % channels];
        }

        return scaled;
    }

    private IncrementData Weighed(IncrementData increment) =>
        increment with
        {
            StartForces = Scaled(increment.StartForces, -1),
            Unmoved = Scaled(increment.Unmoved, 1),
            LoadForces = bodies.Weighed(increment.LoadForces)
        };

    private double[] Join((double[] Forces, double[] Motions) state)
    {
        double[] x = Scaled(state.Forces, -1);
        Vectors.AddScaled(-1, Scaled(state.Motions, 1), x);
        return x;
    }

    private (double[] Forces, double[] Motions) Split(double[] x)
    {
        ApplyLaw(x);
        double[] motions = [.. forces];
        Vectors.AddScaled(-1, x, motions);
        return ([.. forces], motions);
    }

    /// <summary>Opening, stick and slip in any direction: the nearest force in Coulomb's disc, whose radius the pressure sets.</summary>
    private void ApplyLaw(double[] x)
    {
        var rows = joint.Rows;
        int[] frictional = joint.Frictional;
        for (int start = 0; start < x.Length; start += channels)
        {
            for (int row = 0; row < rows.Length; row++)
            {
                forces[start + row] = rows[row].IsTied || x[start + row] > 0 ? x[start + row] : 0;
            }

            for (int index = 0; index < frictional.Length; index++)
            {
                int along = start + rows.Length + index, round = along + frictional.Length;
                var row = rows[frictional[index]];
                double limit = row.Friction * forces[start + frictional[index]], square = (x[along] * x[along]) + (x[round] * x[round]);
                double share = row.IsTied || square <= limit * limit ? 1 : limit / Math.Sqrt(square);
                (forces[along], forces[round]) = (share * x[along], share * x[round]);
            }
        }
    }

    /// <summary>Fills the forces and the relaxed residual, and returns the length of λ' - λ.</summary>
    private double Evaluate(double[] x, IncrementData increment)
    {
        cancellation.ThrowIfCancellationRequested();
        ApplyLaw(x);
        double[] start = increment.StartForces, unmoved = increment.Unmoved;
        for (int i = 0; i < size; i++)
        {
            residual[i] = (2 * forces[i]) - x[i] - start[i] - unmoved[i];
        }

        bodies.Apply(residual, increment.LoadForces);
        for (int i = 0; i < size; i++)
        {
            residual[i] = Relaxation * (residual[i] + start[i] - forces[i]);
        }

        return Norm(residual) / Relaxation;
    }
}

/// <summary>The constants of an increment, in the scaled units of <see cref="Channel"/>.</summary>
/// <param name="StartForces">The contact forces of the starting state, on the grid.</param>
/// <param name="EarlierForces">Those before this increment.</param>
/// <param name="Unmoved">The gaps and slip increments if nothing had moved since the starting state, on the grid.</param>
/// <param name="LoadForces">The amplitudes of the forces that the loads put in springs with no offset.</param>
/// <param name="LeastForce">The force that the tolerance refers to when the contact carries less.</param>
internal sealed record IncrementData(double[] StartForces, double[] EarlierForces, double[] Unmoved, double[] LoadForces, double LeastForce);
