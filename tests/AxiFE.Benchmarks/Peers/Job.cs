using System.Globalization;

namespace AxiFE.Benchmarks;

/// <summary>A whole process to time, as a shell command in a folder.</summary>
internal sealed record Job(string Folder, string Command)
{
    /// <summary>Runs the jobs in turn, so that a drift in the machine's speed touches all alike, and gives each one's medians.</summary>
    public static (double Seconds, double Megabytes)[] Race(int runs, params Job[] jobs)
    {
        var rounds = Enumerable.Range(0, runs).Select(_ => Array.ConvertAll(jobs, job => job.Run())).ToArray();
        return [.. jobs.Select((_, index) =>
            (Measure.Median(rounds.Select(round => round[index].Seconds)), Measure.Median(rounds.Select(round => round[index].Megabytes))))];
    }

    public string Printed => File.ReadAllText(Path.Combine(Folder, "printed.txt"));

    private (double Seconds, double Megabytes) Run()
    {
        string script = $"cd \"$0\" && exec /usr/bin/time -f %M -o memory.txt env {Command} > printed.txt 2> errors.txt";
        double seconds = Measure.Seconds(() => Measure.Output("sh", ["-c", script, Folder]));
        return (seconds, double.Parse(File.ReadLines(Path.Combine(Folder, "memory.txt")).Last(), CultureInfo.InvariantCulture) / 1024);
    }
}
