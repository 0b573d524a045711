namespace AxiFE.Benchmarks;

/// <summary>The figures that have a target, gathered from every benchmark of one run.</summary>
internal static class Scorecard
{
    private static readonly List<string> Rows = [];

    public static void AtLeast(string what, double value, double target) => Add(what, value, $"at least {target}", value >= target);

    public static void AtMost(string what, double value, double target) => Add(what, value, $"at most {target:G3}", value <= target);

    public static void Print()
    {
        if (Rows.Count > 0)
        {
            Console.WriteLine($"\n| Figure | Measured | Target | |\n|---|--:|---|---|\n{string.Join('\n', Rows)}");
        }
    }

    private static void Add(string what, double value, string target, bool isMet) =>
        Rows.Add($"| {what} | {value:G3} | {target} | {(isMet ? "met" : "**missed**")} |");
}
