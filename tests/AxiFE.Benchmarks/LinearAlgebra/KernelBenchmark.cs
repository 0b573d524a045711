using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using AxiFE.LinearAlgebra;

namespace AxiFE.Benchmarks;

/// <summary>The update that a large front spends its time in, against multiply-adds on registers alone, for each vector width.</summary>
internal static unsafe class KernelBenchmark
{
    private const int FrontSize = 1200;
    private const int PeakRounds = 2_000_000;

    public static void Run(Options options)
    {
        Console.WriteLine("| Bits | Peak, GFLOP/s | Update kernel | Share | Whole front | Share |\n|---|---|---|---|---|---|");
        for (int bits = Kernels.WidestBits(); bits >= 128; bits /= 2)
        {
            double peak = bits switch
            {
                512 => Peak<Vector512<double>, Lanes512>(),
                256 => Peak<Vector256<double>, Lanes256>(),
                _ => Peak128(),
            };
            double update = Update(Kernels.ForBits(bits)), front = WholeFront(Kernels.ForBits(bits));
            Console.WriteLine($"| {bits} | {peak / 1e9:F1} | {update / 1e9:F1} | {update / peak:P0} | {front / 1e9:F1} | {front / peak:P0} |");
            if (bits == Kernels.WidestBits())
            {
                Scorecard.AtLeast("Dense update kernel over the core's multiply-add peak", update / peak, 0.7);
            }
        }
    }

    // C -= A Aᵀ on the lower triangle, block by block as a factorisation does it. The data exceed the second-level cache.
    private static double Update(Kernels kernels)
    {
        const int Depth = MatrixProduct.BlockDepth;
        int width = kernels.Width, height = MatrixProduct.BlockPanels;
        using var scratch = new Scratch(TiledTriangle.Length(FrontSize + Depth, width));
        var front = new TiledTriangle(kernels, scratch.Start, FrontSize + Depth);
        front.Read(Dominant(FrontSize + Depth));
        double seconds = Measure.Least(() => Measure.CpuSeconds(() =>
        {
            for (int from = Depth / width; from < front.PanelCount; from += height)
            {
                for (int j = Depth / width, to = Math.Min(from + height, front.PanelCount); j < to; j++)
                {
                    int top = Math.Max(from, j);
                    kernels.Update(to - top, Depth, front.From(top, 0), front.Panel(j), front.From(top, j * width), width);
                }
            }
        }));
        return FrontSize * (FrontSize + 1.0) * Depth / seconds;
    }

    // Eliminates a third of a front, as is typical high in the tree.
    private static double WholeFront(Kernels kernels)
    {
        var matrix = Dominant(FrontSize);
        using var scratch = new Scratch(TiledTriangle.Length(FrontSize, kernels.Width));
        var front = new TiledTriangle(kernels, scratch.Start, FrontSize);
        double seconds = Measure.Least(() =>
        {
            front.Read(matrix);
            return Measure.CpuSeconds(() => DenseBenchmark.Require(front.TryEliminate(FrontSize / 3, 1)));
        });
        return new Front(FrontSize / 3) { Equations = new int[FrontSize] }.Flops / seconds;
    }

    private static DenseMatrix Dominant(int size) => DenseBenchmark.RandomMatrix(size, diagonal: size);

    private static double Peak<T, TLanes>()
        where T : unmanaged
        where TLanes : struct, ILanes<T> =>
        2.0 * 12 * TLanes.Width * PeakRounds / Measure.Least(() => Measure.CpuSeconds(() => Chains<T, TLanes>(0.5)));

    private static double Peak128() => Peak<Vector128<double>, SingleLanes128>();

    // Twelve independent chains hide the latency on every current core, and fit sixteen registers.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static double Chains<T, TLanes>(double seed)
        where T : unmanaged
        where TLanes : struct, ILanes<T>
    {
        T x = TLanes.Broadcast(seed), a = x, b = TLanes.Add(a, x), c = TLanes.Add(b, x), d = TLanes.Add(c, x), e = TLanes.Add(d, x), f = TLanes.Add(e, x);
        T g = TLanes.Add(f, x), h = TLanes.Add(g, x), i = TLanes.Add(h, x), j = TLanes.Add(i, x), k = TLanes.Add(j, x), l = TLanes.Add(k, x);
        for (int round = 0; round < PeakRounds; round++)
        {
            a = TLanes.MultiplyAdd(x, x, a);
            b = TLanes.MultiplyAdd(x, x, b);
            c = TLanes.MultiplyAdd(x, x, c);
            d = TLanes.MultiplyAdd(x, x, d);
            e = TLanes.MultiplyAdd(x, x, e);
            f = TLanes.MultiplyAdd(x, x, f);
            g = TLanes.MultiplyAdd(x, x, g);
            h = TLanes.MultiplyAdd(x, x, h);
            i = TLanes.MultiplyAdd(x, x, i);
            j = TLanes.MultiplyAdd(x, x, j);
            k = TLanes.MultiplyAdd(x, x, k);
            l = TLanes.MultiplyAdd(x, x, l);
        }

        T first = TLanes.Add(TLanes.Add(TLanes.Add(a, b), TLanes.Add(c, d)), TLanes.Add(e, f));
        return TLanes.Sum(TLanes.Add(first, TLanes.Add(TLanes.Add(TLanes.Add(g, h), TLanes.Add(i, j)), TLanes.Add(k, l))));
    }

    /// <summary>One register and not the kernels' pair, which would not fit twelve times.</summary>
    private readonly struct SingleLanes128 : ILanes<Vector128<double>>
    {
        public static int Width => 2;

        public static Vector128<double> Broadcast(double value) => Vector128.Create(value);

        public static Vector128<double> Add(Vector128<double> a, Vector128<double> b) => a + b;

        public static Vector128<double> Subtract(Vector128<double> a, Vector128<double> b) => a - b;

        public static Vector128<double> Multiply(Vector128<double> a, Vector128<double> b) => a * b;

        public static Vector128<double> MultiplyAdd(Vector128<double> a, Vector128<double> b, Vector128<double> c) => Vector128.MultiplyAddEstimate(a, b, c);

        public static Vector128<double> And(Vector128<double> a, Vector128<double> b) => a & b;

        public static double Sum(Vector128<double> a) => Vector128.Sum(a);
    }
}
