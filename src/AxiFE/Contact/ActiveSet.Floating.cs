using AxiFE.LinearAlgebra;

namespace AxiFE.Contact;

/// <summary>A rigid mode as contact sees it.</summary>
/// <param name="Motions">The gap or slip of each row in a unit of it.</param>
/// <param name="Load">The work of the loads on it.</param>
/// <param name="GrossLoad">The size of the terms of that work, which says what is rounding.</param>
internal sealed record FloatingMode(double[] Motions, double Load, double GrossLoad);

/// <content>Finds what holds the bodies that no support holds.</content>
internal sealed partial class ActiveSet
{
    /// <summary>A surface inclined by less than this does not stop a body from moving along it.</summary>
    private const double Parallel = 1e-6;

    /// <summary>The combinations of modes that no closed or sticking point resists, each with one mode to hold still for it.</summary>
    private List<(int Mode, double[] Shares)> LooseMotions()
    {
        var loose = new List<(int, double[])>();
        var resisted = new List<(double[] Motions, double[] Shares)>();
        for (int mode = 0; mode < modes.Length; mode++)
        {
            var constrained = new double[modes[mode].Motions.Length];
            foreach (var condition in conditions)
            {
                foreach (int row in (ReadOnlySpan<int>)[condition.IsClosed ? condition.NormalRow : -1, condition.Sticks ? condition.ShearRow : -1])
                {
                    if (row >= 0)
                    {
                        constrained[row] = modes[mode].Motions[row];
                    }
                }
            }

            var shares = new double[modes.Length];
            shares[mode] = 1;
            foreach (var other in resisted)
            {
                double along = Vectors.Dot(constrained, other.Motions) / Vectors.Dot(other.Motions, other.Motions);
                Vectors.AddScaled(-along, other.Motions, constrained);
                Vectors.AddScaled(-along, other.Shares, shares);
            }

            if (Vectors.MaxAbs(constrained) > Parallel)
            {
                resisted.Add((constrained, shares));
            }
            else
            {
                loose.Add((mode, shares));
            }
        }

        return loose;
    }

    private double Imbalance(int mode) => modes[mode].Load + Vectors.Dot(modes[mode].Motions, Forces);

    /// <summary>A loose motion that the forces drive, with the motion of the rows as it goes.</summary>
    private (int Mode, double Imbalance, double[] Direction)? FindRunaway(List<(int Mode, double[] Shares)> loose, double slack)
    {
        Unlocated.Clear();
        foreach (var (named, shares) in loose)
        {
            var direction = new double[Forces.Length];
            double imbalance = 0, rounding = 0;
            for (int mode = 0; mode < modes.Length; mode++)
            {
                Vectors.AddScaled(shares[mode], modes[mode].Motions, direction);
                imbalance += shares[mode] * Imbalance(mode);
                rounding += 1e-9 * Math.Abs(shares[mode]) * modes[mode].GrossLoad;
            }

            foreach (var condition in conditions)
            {
                rounding += condition.IsClosed
                    ? (Math.Abs(Forces[condition.NormalRow]) * (1e-9 + (2 * Math.Abs(direction[condition.NormalRow])))) + (slack * condition.Stiffness)
                    : 0;
            }

            if (Math.Abs(imbalance) > rounding)
            {
                return (named, imbalance, Array.ConvertAll(direction, motion => motion * Math.Sign(imbalance)));
            }

            Unlocated.Add((named, imbalance));
        }

        return null;
    }

    /// <summary>Lets a body go until it meets a surface, or until enough slipping points have turned to hold it.</summary>
    private bool Arrest(double[] direction, double imbalance)
    {
        var ahead = new List<(double Distance, ContactCondition Condition)>();
        foreach (var condition in conditions)
        {
            if (!condition.IsClosed && direction[condition.NormalRow] < -Parallel)
            {
                ahead.Add((-condition.Clearance(motions) / direction[condition.NormalRow], condition));
            }
            else if (condition.IsClosed && condition.Direction != 0 && condition.Direction * direction[condition.ShearRow] < -Parallel)
            {
                ahead.Add((-condition.Sliding(Forces, motions) / direction[condition.ShearRow], condition));
            }
        }

        foreach (var (_, condition) in ahead.OrderBy(entry => entry.Distance))
        {
            imbalance -= condition.IsClosed
                ? 2 * condition.Friction * Math.Max(0, Forces[condition.NormalRow]) * Math.Abs(direction[condition.ShearRow])
                : imbalance;
            (condition.Branch, condition.Direction) = (Math.Max(1, condition.Branch), imbalance > 0 ? -condition.Direction : 0);
            if (imbalance <= 0)
            {
                break;
            }
        }

        return ahead.Count > 0;
    }

    /// <summary>Before a body is given up, points that overlap are closed, as their friction may yet hold it.</summary>
    private bool ChangeOnlyClosure(double slack)
    {
        bool changed = false;
        foreach (var condition in conditions)
        {
            var (branch, _) = condition.Next(Forces, motions, slack);
            if (branch > 0 != condition.IsClosed && (condition.IsClosed || Array.TrueForAll(modes, mode => Math.Abs(mode.Motions[condition.NormalRow]) < 0.5)))
            {
                (condition.Branch, condition.Direction, changed) = (branch, 0, true);
            }
        }

        return changed;
    }
}
