using System.ComponentModel;
using System.Diagnostics;

namespace AxiFE.Benchmarks;

/// <summary>Timing, and running other programs.</summary>
internal static class Measure
{
    public static double Seconds(Action action)
    {
        long start = Stopwatch.GetTimestamp();
        action();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    /// <summary>Processor time, which other programs hardly disturb. Outside Linux that clock is too coarse, so wall time stands in.</summary>
    public static double CpuSeconds(Action action)
    {
        var start = Environment.CpuUsage.TotalTime;
        double wall = Seconds(action);
        return OperatingSystem.IsLinux() ? (Environment.CpuUsage.TotalTime - start).TotalSeconds : wall;
    }

    /// <summary>The least of the times that a trial reports in at least three runs and 0.3 s: other load only ever adds to a time.</summary>
    public static double Least(Func<double> trial)
    {
        double least = double.MaxValue;
        var clock = Stopwatch.StartNew();
        for (int run = 0; run < 3 || clock.Elapsed.TotalSeconds < 0.3; run++)
        {
            least = Math.Min(least, trial());
        }

        return least;
    }

    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return (sorted[sorted.Length / 2] + sorted[(sorted.Length - 1) / 2]) / 2;
    }

    /// <summary>Runs another command of this program in a fresh process.</summary>
    public static string OutputOfSelf(params string[] arguments) => Output("dotnet", [typeof(Measure).Assembly.Location, .. arguments]);

    /// <summary>Runs a program to its end and returns what it printed.</summary>
    public static string Output(string program, IEnumerable<string> arguments, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true };
        Array.ForEach(environment, variable => start.Environment[variable.Name] = variable.Value);
        try
        {
            using var process = Process.Start(start)!;
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0 ? output : throw new BenchmarkException($"{program} ended with status {process.ExitCode}.");
        }
        catch (Win32Exception error)
        {
            throw new BenchmarkException($"Cannot start {program}: {error.Message}");
        }
    }
}
