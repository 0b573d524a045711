using AxiFE.LinearAlgebra;

namespace AxiFE.Contact;

/// <summary>
/// Solves contact with Coulomb friction between linear bodies exactly, by semi-smooth Newton iterations on which points
/// are closed and which stick. Bodies that only contact holds are extra unknowns, so no stabilising force is needed.
/// </summary>
/// <param name="conditions">The laws, whose guesses start the search and hold its outcome.</param>
/// <param name="compliance">The bodies.</param>
/// <param name="modes">The motions that no support stops.</param>
/// <param name="cancellation">Stops the search.</param>
internal sealed partial class ActiveSet(
    IReadOnlyList<ContactCondition> conditions, ICompliance compliance, FloatingMode[] modes, CancellationToken cancellation)
{
    private const int MaxIterations = 400;

    /// <summary>Iterations without a new low in broken conditions before only some guesses are changed at a time.</summary>
    private const int Patience = 4;

    private double[] motions = [];
    private uint random = 2463534242;

    public double[] Forces { get; private set; } = [];

    /// <summary>How far each mode moves.</summary>
    public double[] Shifts { get; } = new double[modes.Length];

    /// <summary>The modes that nothing locates, and the force that is left out of balance on each.</summary>
    public List<(int Mode, double Imbalance)> Unlocated { get; } = [];

    /// <summary>The mode that nothing holds against its load, if that is why there is no solution.</summary>
    public (int Mode, double Imbalance)? Runaway { get; private set; }

    /// <param name="startForces">Any forces.</param>
    /// <param name="startMotions">The gaps and slips under those forces.</param>
    /// <param name="slack">The motion that counts as rounding.</param>
    public bool TrySolve(double[] startForces, double[] startMotions, double slack)
    {
        foreach (var condition in conditions)
        {
            condition.Augmentation = condition.Law.IsAugmented ? startForces[condition.NormalRow] : 0;
            condition.Hardening = 1;
            if (!condition.IsClosed)
            {
                // Points that just touch start closed, as a floating body needs them.
                (condition.Branch, condition.Direction) = condition.Next(startForces, startMotions, -slack);
            }
        }

        int fewest = int.MaxValue, stalled = 0, augmentations = 0;
        for (int iteration = 0; iteration < MaxIterations; iteration++)
        {
            cancellation.ThrowIfCancellationRequested();
            var loose = LooseMotions();
            if (!TrySolveGuess(startForces, startMotions, loose))
            {
                return false;
            }

            if (FindRunaway(loose, slack) is var (mode, imbalance, direction))
            {
                if (!Arrest(direction, Math.Abs(imbalance)) && !ChangeOnlyClosure(slack))
                {
                    Runaway = (mode, imbalance);
                    return false;
                }

                continue;
            }

            int broken = ChangeGuesses(slack, all: stalled < Patience);
            (fewest, stalled) = broken < fewest ? (broken, 0) : (fewest, stalled + 1);
            if (broken == 0)
            {
                if (!Augment(slack, ++augmentations))
                {
                    return true;
                }

                fewest = int.MaxValue;
            }
        }

        return false;
    }

    /// <summary>Solves the linear problem of the current guesses, as a correction to the starting forces.</summary>
    private bool TrySolveGuess(double[] startForces, double[] startMotions, List<(int Mode, double[] Shares)> loose)
    {
        Forces = new double[startForces.Length];
        var unknowns = new List<UnknownForce>();
        var offsets = new List<double>();
        foreach (var condition in conditions)
        {
            if (condition.IsClosed)
            {
                var (offset, give) = condition.Closure(condition.Branch);
                unknowns.Add(new UnknownForce(condition.NormalRow, give, condition.ShearRow, condition.Drag, condition.Stiffness));
                offsets.Add(offset);
            }

            if (condition.Sticks)
            {
                unknowns.Add(new UnknownForce(condition.ShearRow, condition.StickCompliance, -1, 0, condition.Stiffness));
                offsets.Add(-condition.StickCompliance * condition.StartShear);
            }
        }

        unknowns.ForEach(unknown => unknown.AddTo(Forces, startForces[unknown.Row]));
        Array.Clear(Shifts);
        UpdateMotions(startForces, startMotions);
        var located = new List<int>();
        for (int mode = 0; mode < modes.Length; mode++)
        {
            if (!loose.Exists(motion => motion.Mode == mode))
            {
                located.Add(mode);
            }
        }

        var values = new double[unknowns.Count + located.Count];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = i < unknowns.Count
                ? -(motions[unknowns[i].Row] + offsets[i] + (unknowns[i].OwnCompliance * Forces[unknowns[i].Row]))
                : -Imbalance(located[i - unknowns.Count]);
        }

        if (values.Length > 0
            && !(compliance.TrySolve(unknowns, located.ConvertAll(mode => modes[mode].Motions), values) && double.IsFinite(Vectors.Dot(values, values))))
        {
            return false;
        }

        for (int i = 0; i < values.Length; i++)
        {
            if (i < unknowns.Count)
            {
                unknowns[i].AddTo(Forces, values[i]);
            }
            else
            {
                Shifts[located[i - unknowns.Count]] = values[i];
            }
        }

        UpdateMotions(startForces, startMotions);
        return true;
    }

    private void UpdateMotions(double[] startForces, double[] startMotions)
    {
        motions = [.. startMotions];
        double[] change = [.. Forces];
        Vectors.AddScaled(-1, startForces, change);
        if (Vectors.MaxAbs(change) > 0)
        {
            compliance.AddResponse(change, motions);
        }

        for (int mode = 0; mode < modes.Length; mode++)
        {
            Vectors.AddScaled(Shifts[mode], modes[mode].Motions, motions);
        }
    }

    /// <summary>Counts the broken conditions and changes their guesses. Changing a scattered half of them breaks a cycle.</summary>
    private int ChangeGuesses(double slack, bool all)
    {
        var changes = new List<(ContactCondition Condition, int Branch, int Direction)>();
        foreach (var condition in conditions)
        {
            var (branch, direction) = condition.Next(Forces, motions, slack);
            if (branch != condition.Branch || direction != condition.Direction)
            {
                changes.Add((condition, branch, direction));
            }
        }

        int certain = changes.Count == 0 ? 0 : (int)(NextRandom() % changes.Count);
        for (int i = 0; i < changes.Count; i++)
        {
            if (all || i == certain || NextRandom() % 2 == 0)
            {
                (changes[i].Condition.Branch, changes[i].Condition.Direction) = (changes[i].Branch, changes[i].Direction);
            }
        }

        return changes.Count;
    }

    /// <summary>Uzawa's update. Returns whether any penetration was left to remove.</summary>
    private bool Augment(double slack, int count)
    {
        bool unsettled = false;
        foreach (var condition in conditions)
        {
            if (condition.Law.IsAugmented)
            {
                unsettled |= condition.IsClosed ? Math.Abs(motions[condition.NormalRow]) > slack : motions[condition.NormalRow] < -slack;
                condition.Augmentation = Forces[condition.NormalRow];
                condition.Hardening *= count % 8 == 0 ? 10 : 1;
            }
        }

        return unsettled;
    }

    /// <summary>Marsaglia's xorshift from a fixed seed, so that a run always takes the same path.</summary>
    private uint NextRandom()
    {
        random ^= random << 13;
        random ^= random >> 17;
        return (random ^= random << 5) >> 8;
    }
}
