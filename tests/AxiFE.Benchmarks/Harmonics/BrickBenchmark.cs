using System.ComponentModel;
using AxiFE.Joints.Tests;

namespace AxiFE.Benchmarks;

/// <summary>
/// Times CalculiX on a half model in bricks, and the cheapest run of the harmonics whose error is no larger. Both have one
/// thread. The error is the largest in the reaction and the probed pressures, beside a much finer run of the harmonics.
/// </summary>
internal static class BrickBenchmark
{
    private static readonly (double Refinement, int Harmonics)[] Ladder = [(1, 6), (1, 12), (1.5, 12), (2, 12), (2, 24), (3, 24), (3, 48)];

    public static void Run(Options options)
    {
        Console.WriteLine("| Problem | Sectors | Unknowns | Error | CalculiX (s) | Refinement | Harmonics | Error | AxiFE (s) | Ratio |");
        Console.WriteLine("|---|---|---|---|---|---|---|---|---|---|");
        foreach (string name in options.Text("problems", "hub,bolt").Split(','))
        {
            Func<double, BrickProblem> make = name switch
            {
                "hub" => refinement => BrickProblem.Hub(refinement),
                "hub-friction" => refinement => BrickProblem.Hub(refinement, friction: 0.15),
                "bolt" => BrickProblem.Bolt,
                _ => throw new BenchmarkException($"There is no problem '{name}'."),
            };
            var reference = make(5).SolveByHarmonics(48).Answer;
            foreach (int sectors in options.Numbers("sectors", 9))
            {
                var (answer, unknowns, seconds) = Bricks(make(1), sectors);
                double error = answer.Error(reference);
                var (rung, ours) = Ladder.Select(rung => (rung, Error: make(rung.Refinement).SolveByHarmonics(rung.Harmonics).Answer.Error(reference)))
                    .FirstOrDefault(run => run.Error <= error);
                if (rung.Harmonics == 0)
                {
                    throw new BenchmarkException($"No run of the harmonics is as close as the bricks' {error:P2}.");
                }

                double time = Measure.Least(() => Measure.Seconds(() => make(rung.Refinement).SolveByHarmonics(rung.Harmonics)));
                Console.WriteLine($"| {name} | {sectors} | {unknowns} | {error:P1} | {seconds:F1} "
                    + $"| {rung.Refinement} | {rung.Harmonics} | {ours:P1} | {time:F3} | {seconds / time:F0} |");
            }
        }
    }

    private static (BrickAnswer Answer, int Unknowns, double Seconds) Bricks(BrickProblem problem, int sectors)
    {
        try
        {
            return sectors > 0 && sectors % 3 == 0 ? problem.SolveByBricks(sectors)
                : throw new BenchmarkException("The probes lie every 60°, so give a multiple of 3 sectors.");
        }
        catch (Win32Exception error)
        {
            throw new BenchmarkException($"Cannot start ccx: {error.Message}");
        }
    }
}
