using System.Numerics;
using AxiFE.Elements;
using AxiFE.LinearAlgebra;

namespace AxiFE.Solving;

/// <summary>
/// Visits cells in parallel so that no two at once touch the same node or equation. Runs of cells are coloured, and the
/// colours go in a fixed order, so every sum is the same to the last bit for any number of threads.
/// </summary>
internal sealed class CellLoop
{
    private const int RunLength = 16;

    /// <summary>Below this many runs for each worker, waking a thread costs more than it saves.</summary>
    private const int RunsPerWorker = 3;

    /// <summary>The runs that found none of the 64 colours free; they go one after another.</summary>
    private const int Serial = 64;

    /// <summary>A loop that runs in every iteration keeps the kinematics of up to this many cells, at 8 kB each.</summary>
    private const int MostKept = 20_000;

    private readonly Cell[] cells;
    private readonly List<int>?[] runsByColour = new List<int>?[Serial + 1];
    private readonly CellResponse?[] workers;
    private readonly Continuum continuum;
    private readonly CellValues?[]? kept;

    public CellLoop(Continuum continuum, Constraints constraints, Cell[] cells, int threads, bool isRepeated = false)
    {
        kept = isRepeated && cells.Length <= MostKept ? new CellValues?[continuum.Mesh.ElementCount] : null;
        this.continuum = continuum;
        this.cells = cells;
        workers = new CellResponse?[threads];
        var coloursAt = LargeArray.Zeros<ulong>(cells.Length == 0 ? 0 : continuum.Mesh.NodeCount);
        var touched = new List<(int Dof, double)>();
        Span<int> nodes = stackalloc int[CellValues.MaxNodes];
        for (int first = 0; first < cells.Length; first += RunLength)
        {
            touched.Clear();
            foreach (var cell in Run(first))
            {
                foreach (int node in nodes[..continuum.NodesOf(cell, nodes)])
                {
                    touched.Add((2 * node, 0));
                    for (int dof = 2 * node; constraints.Dependents.Count > 0 && dof < (2 * node) + 2; dof++)
                    {
                        constraints.Expand(dof, 0, touched);
                    }
                }
            }

            ulong used = 0;
            foreach (var (dof, _) in touched)
            {
                used |= coloursAt[dof / 2];
            }

            int colour = BitOperations.TrailingZeroCount(~used);
            (runsByColour[colour] ??= []).Add(first);
            foreach (var (dof, _) in touched)
            {
                coloursAt[dof / 2] |= colour == Serial ? 0 : 1UL << colour;
            }
        }
    }

    /// <summary>Calls an action for each cell with a worker's scratch, and returns the extremes of the responses that it asked for.</summary>
    public Extremes ForEach(Action<CellResponse, Cell> visit)
    {
        for (int colour = 0; colour <= Serial; colour++)
        {
            if (runsByColour[colour] is not { } runs)
            {
                continue;
            }

            Workers.For(runs.Count, colour == Serial ? 1 : Math.Clamp(runs.Count / RunsPerWorker, 1, workers.Length), (run, worker) =>
            {
                var scratch = workers[worker] ??= new CellResponse(continuum, kept);
                foreach (var cell in Run(runs[run]))
                {
                    visit(scratch, cell);
                }
            });
        }

        Extremes extremes = default;
        foreach (var worker in workers)
        {
            extremes = extremes.With(worker?.TakeExtremes() ?? default);
        }

        return extremes;
    }

    private ReadOnlySpan<Cell> Run(int first) => cells.AsSpan(first, Math.Min(RunLength, cells.Length - first));
}
