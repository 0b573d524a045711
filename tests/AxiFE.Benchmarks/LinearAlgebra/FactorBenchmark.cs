using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;
using AxiFE.LinearAlgebra;
using AxiFE.Tests.LinearAlgebra;

namespace AxiFE.Benchmarks;

/// <summary>
/// Our factorisation against CHOLMOD's on the same matrix. Every run is a fresh process, so our times include compiling and both include page faults.
/// CHOLMOD gets each of its orderings and each thread count, and its best is the one compared.
/// </summary>
internal static class FactorBenchmark
{
    private static readonly Dictionary<string, Func<int, MeshRecipe>> Meshes = new()
    {
        ["square"] = unknowns => Grid(unknowns, 1),
        ["linear"] = unknowns => Grid(4 * unknowns, 1) with { Order = 1 },
        ["graded"] = unknowns => Grid(unknowns, 3) with { Layout = Layout.Graded },
        ["web"] = unknowns => Grid(unknowns, 6) with { Layout = Layout.Web },
        ["arc"] = unknowns => Grid(unknowns, 40) with { Layout = Layout.Arc },
        ["triangles"] = unknowns => Grid(unknowns, 1) with { Layout = Layout.Jittered, Triangles = true, Shuffled = true },
        ["coupled"] = unknowns => Grid(unknowns, 1) with { DenseRows = 3 },
    };

    public static void Run(Options options)
    {
        var folder = Directory.CreateTempSubdirectory("axife-factor-");
        try
        {
            string driver = Path.Combine(folder.FullName, "driver"), source = Path.Combine(AppContext.BaseDirectory, "LinearAlgebra", "cholmod_driver.c");
            Measure.Output("cc", ["-O2", "-I/usr/include/suitesparse", source, "-o", driver, "-lcholmod"]);
            foreach (string mesh in options.Text("meshes", "square").Split(','))
            {
                var recipe = Meshes.GetValueOrDefault(mesh) ?? throw new BenchmarkException($"The meshes are: {string.Join(", ", Meshes.Keys)}.");
                foreach (int unknowns in options.Numbers("unknowns", 250_000, 1_000_000))
                {
                    Compare(mesh, recipe(unknowns).Build(), driver, Path.Combine(folder.FullName, "matrix"), options);
                }
            }
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>Prints what cholmod_driver.c prints, and writes the solution beside the matrix.</summary>
    public static void RunOnFile(Options options)
    {
        var (matrix, x) = MatrixFile.Read(options.Text("file"));
        int threads = options.Number("threads", 1);
        SparseFactor factor = null!;
        double analysis = Measure.Seconds(() => factor = SparseFactor.Analyze(matrix.Pattern, matrix.Positions, 0, SparseSolver.Multifrontal, threads));
        double Factor() => Measure.Seconds(() => DenseBenchmark.Require(factor.TryFactor(matrix.Values)));
        double factorisation = Factor();
        double Solve() => Measure.Seconds(() =>
        {
            factor.Condense(x);
            factor.Recover(x);
        });
        double solve = Solve();
        File.WriteAllBytes(SolutionOf(options.Text("file")), MemoryMarshal.AsBytes(x.AsSpan()));
        using var self = Process.GetCurrentProcess();
        Console.WriteLine($"{analysis} {factorisation} {solve} {factor.Flops} {self.PeakWorkingSet64}");
        if (options.Number("refactor", 0) is > 0 and int repeats)
        {
            var again = Enumerable.Range(0, repeats);
            Console.WriteLine($"Done again, factoring takes {again.Min(_ => Factor())} s at best and solving {again.Min(_ => Solve())} s.");
        }
    }

    // Nine-node quads, with about this many unknowns and this many times as many elements along as across.
    private static MeshRecipe Grid(int unknowns, int aspect)
    {
        int across = Math.Max(1, (int)Math.Round(Math.Sqrt(unknowns / 8.0 / aspect)));
        return new(across, Math.Max(1, unknowns / 8 / across));
    }

    private static string SolutionOf(string file) => file + ".solution";

    private static void Compare(string mesh, MeshMatrix matrix, string driver, string file, Options options)
    {
        double[] expected = [.. Enumerable.Range(0, matrix.Size).Select(i => Math.Sin(i))];
        MatrixFile.Write(file, matrix, matrix.Times(expected));
        List<Entrant> ours = [], peers = [];
        foreach (string threads in options.Numbers("threads", [.. new[] { 1, Environment.ProcessorCount }.Distinct()]).Select(count => $"{count}"))
        {
            ours.Add(new("AxiFE", threads, () => Measure.OutputOfSelf("factor-file", "--file", file, "--threads", threads)));
            foreach (string ordering in new[] { "amd", "metis" })
            {
                // CHOLMOD's own threads only fight OpenBLAS's.
                (string, string)[] environment = [("OMP_THREAD_LIMIT", "1"), ("OPENBLAS_NUM_THREADS", threads)];
                string name = $"CHOLMOD, {ordering.ToUpperInvariant()}";
                peers.Add(new(name, threads, () => Measure.Output(driver, [file, ordering, SolutionOf(file)], environment)));
            }
        }

        for (int run = 0; run < options.Number("runs", 3); run++)
        {
            foreach (var entrant in ours.Concat(peers))
            {
                entrant.Runs.Add([.. entrant.Start().Split(' ').Select(word => double.Parse(word, CultureInfo.InvariantCulture))]);
                CheckSolution(entrant.Name, expected, SolutionOf(file));
            }
        }

        Report($"{mesh}, {matrix.Size:N0} unknowns", ours, peers);
    }

    private static void CheckSolution(string name, double[] expected, string file)
    {
        double[] error = MemoryMarshal.Cast<byte, double>(File.ReadAllBytes(file).AsSpan()).ToArray();
        File.Delete(file);
        Vectors.AddScaled(-1, expected, error);
        if (!(Vectors.MaxAbs(error) < 1e-9))
        {
            throw new BenchmarkException($"{name} misses the known solution by {Vectors.MaxAbs(error):G3}.");
        }
    }

    private static void Report(string title, List<Entrant> ours, List<Entrant> peers)
    {
        Console.WriteLine($"{title}: medians; every solution is right to 1e-9\n");
        Console.WriteLine("| Solver | Threads | Analysis, s | Factor, s | Solve, s | GFLOP | Peak, MB |\n|---|---|---|---|---|---|---|");
        foreach (var e in ours.Concat(peers))
        {
            Console.WriteLine($"| {e.Name} | {e.Threads} | {e.Median(0):F3} | {e.Factor:F3} | {e.Median(2):F3}"
                + $" | {e.Median(3) / 1e9:G3} | {e.Median(4) / 1e6:F0} |");
        }

        double best = ours.Min(e => e.Total);
        Scorecard.AtMost($"Ordering and factorisation over CHOLMOD's, {title}", best / peers.Min(e => e.Total), 1);
        Scorecard.AtMost("The same over its factorisation alone", best / peers.Min(e => e.Factor), 1.3);
        if (ours is [var first, .., var last])
        {
            Console.WriteLine($"\n{last.Threads} threads are {first.Total / last.Total:F2} times as fast as {first.Threads}"
                + $" ({first.Factor / last.Factor:F2} in the factorisation).");
        }

        Console.WriteLine();
    }

    private sealed record Entrant(string Name, string Threads, Func<string> Start)
    {
        public List<double[]> Runs { get; } = [];

        public double Factor => Median(1);

        public double Total => Measure.Median(Runs.Select(run => run[0] + run[1]));

        public double Median(int field) => Measure.Median(Runs.Select(run => run[field]));
    }
}
