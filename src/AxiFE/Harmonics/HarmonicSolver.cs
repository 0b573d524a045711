using AxiFE.LinearAlgebra;

namespace AxiFE.Harmonics;

/// <summary>Follows load histories with a given number of harmonics. States are immutable, so a caller can try an increment and take it back.</summary>
internal sealed class HarmonicSolver
{
    private readonly CirculantOperator bodies;
    private readonly ContactIteration iteration;
    private readonly Channel[] channels;

    /// <param name="system">The model.</param>
    /// <param name="harmonics">The highest harmonic. With 0, only the load cases of harmonic 0 act.</param>
    public HarmonicSolver(HarmonicSystem system, int harmonics)
    {
        System = system;

        // How many doublings are to come is not known, so the share that is done only hints.
        system.Options.Progress?.Report(new SolveProgress(FormattableString.Invariant($"harmonics 0 to {harmonics}"), harmonics / (harmonics + 16.0)));
        Grid = new AngleGrid(harmonics, system.IsMirrored);
        Harmonics = system.Condense(harmonics);
        channels = system.Interface.Channels;
        bodies = new CirculantOperator(system.Interface, Grid, Harmonics, system.Options.Threads);
        iteration = new ContactIteration(system.Interface, bodies, channels.Length * Grid.Count, system.Model.Mesh.Size, system.Options.Cancellation);
        double[] forces = OnGrid((channel, index) =>
            (index < RowCount ? channel.Row.Start.Pressure : index < system.Interface.InSectionCount ? channel.Row.Start.Shear : 0) / channel.ToTraction);
        double[] gaps = OnGrid((channel, index) => index < RowCount ? channel.Row.Gap * channel.Scale : 0);
        Start = new HarmonicState(this, new double[system.Model.Cases.Count], forces, gaps,
            new double[forces.Length], new double[channels.Length * Grid.Waves.Length]);
    }

    public HarmonicSystem System { get; }

    public AngleGrid Grid { get; }

    public CondensedHarmonic[] Harmonics { get; }

    /// <summary>The state before any load case acts.</summary>
    public HarmonicState Start { get; }

    private int RowCount => System.Interface.Rows.Length;

    /// <summary>Goes to the given factors of the load cases along a straight line, in equal increments.</summary>
    public HarmonicState Ramp(HarmonicState from, IReadOnlyList<double> factors, int increments)
    {
        var state = from;
        for (int done = 1; done <= increments; done++)
        {
            state = Advance(state, [.. from.Factors.Zip(factors, (a, b) => done == increments ? b : a + ((b - a) * done / increments))],
                trend: done > 1 ? 1 : 0);
        }

        return state;
    }

    /// <summary>Goes to the given factors of the load cases in one increment.</summary>
    /// <param name="from">The state before.</param>
    /// <param name="factors">The factor of each load case.</param>
    /// <param name="trend">For the first guess: this increment as a multiple of the one before.</param>
    /// <param name="turn">For the first guess: by how many angles of the grid this increment is the one before, turned.</param>
    /// <exception cref="ConvergenceException">The contact cannot carry the loads.</exception>
    public HarmonicState Advance(HarmonicState from, IReadOnlyList<double> factors, double trend = 0, int turn = 0)
    {
        using var scope = Timings.Measure(System.Options.Timings, "harmonic contact");
        var increment = Prepare(from, factors);
        int size = from.Forces.Length, shift = turn * channels.Length;
        double[] x = new double[size], relative = new double[size], change = new double[size], offsets = new double[size];
        for (int i = 0; i < size; i++)
        {
            x[i] = from.Forces[i] - (IsNormal(i) ? from.Relative[i] : 0) + (trend * from.Change[(i + size - shift) % size]);
        }

        if ((size == 0 ? ([], []) : iteration.Solve(x, increment)) is not var (forces, motions))
        {
            string loads = string.Join(", ", System.Model.Cases.Zip(factors).Where(pair => pair.Second != 0)
                .Select(pair => FormattableString.Invariant($"{pair.Second:G4} × {pair.First.Name}")));
            throw new ConvergenceException(
                $"The contact finds no equilibrium under {(loads.Length > 0 ? loads : "its interference")}: " + (iteration.HasComeOff
                    ? "a body slides or lifts off altogether. Lower the load, or prescribe a displacement instead."
                    : "the iterations do not settle. The load may be at the limit of what friction holds; if not, take more increments or less friction."),
                iteration.HasComeOff ? FailureCause.FreeBody : FailureCause.NoConvergence,
                new Solution(new Model(System.Model.Mesh, System.Model.Parts, []), [], [], []));
        }

        for (int i = 0; i < size; i++)
        {
            offsets[i] = forces[i] + motions[i] - increment.StartForces[i] - increment.Unmoved[i];
            relative[i] = motions[i] + (IsNormal(i) ? 0 : from.Relative[i]);
            change[i] = forces[i] - relative[i] - (from.Forces[i] - from.Relative[i]);
        }

        var amplitudes = new double[increment.LoadForces.Length];
        bodies.ToWaves(offsets, amplitudes);
        return new HarmonicState(this, [.. factors], forces, relative, change, amplitudes);
    }

    private bool IsNormal(int index) => index % channels.Length < RowCount;

    private double[] OnGrid(Func<Channel, int, double> value)
    {
        double[] once = [.. channels.Select(value)];
        return [.. Enumerable.Repeat(once, Grid.Count).SelectMany(values => values)];
    }

    private IncrementData Prepare(HarmonicState from, IReadOnlyList<double> factors)
    {
        var model = System.Model;
        var loadForces = new double[channels.Length * Grid.Waves.Length];
        for (int wave = 0; wave < Grid.Waves.Length; wave++)
        {
            Harmonics[Grid.Waves[wave].Harmonic].AddLoadForces(Grid.Waves[wave], factors, loadForces.AsSpan(wave * channels.Length, channels.Length));
        }

        double[] overlaps = [.. model.Contacts.Select(pair =>
            model.Cases.Zip(factors, (loads, factor) => factor * loads.Overlaps.Where(each => each.Pair == pair.Name).Sum(each => each.Overlap)).Sum())];
        var unmoved = new double[from.Forces.Length];
        double driving = Grid.Count * Vectors.Dot(loadForces, loadForces);
        for (int i = 0; i < unmoved.Length; i++)
        {
            var channel = channels[i % channels.Length];
            unmoved[i] = IsNormal(i) ? Start.Relative[i] - (channel.Scale * overlaps[channel.Row.Pair]) : -from.Relative[i];
            driving += Math.Pow(IsNormal(i) ? Math.Min(0, unmoved[i]) : 0, 2) + (from.Forces[i] * from.Forces[i]);
        }

        return new IncrementData(Start.Forces, from.Forces, unmoved, loadForces, 1e-4 * Math.Sqrt(driving));
    }
}
