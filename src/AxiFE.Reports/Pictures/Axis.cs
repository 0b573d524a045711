using System.Globalization;
using AxiFE.Joints;
using ScottPlot;

namespace AxiFE.Reports;

/// <summary>An axis with round ticks. On a log axis its ends are logarithms.</summary>
internal sealed record Axis(string Label, double Low, double High, bool IsLog = false)
{
    public IReadOnlyList<string> Categories { get; init; } = [];

    /// <summary>The only values to mark, if there is room for all of them.</summary>
    public IReadOnlyList<double> Levels { get; init; } = [];

    /// <summary>1, 2 or 5 times a power of ten: the least such step that is not below a size.</summary>
    public static double RoundStep(double size)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(size))), mantissa = size / power * (1 - 1e-9);
        return power * (mantissa <= 1 ? 1 : mantissa <= 2 ? 2 : mantissa <= 5 ? 5 : 10);
    }

    /// <summary>A range that holds some values and is wide enough to draw, so that rounding noise shows as a constant.</summary>
    public static (double Low, double High) Span(IEnumerable<double> values, double leastShare = 1e-7)
    {
        double low = double.PositiveInfinity, high = double.NegativeInfinity;
        foreach (double value in values.Where(double.IsFinite))
        {
            (low, high) = (Math.Min(low, value), Math.Max(high, value));
        }

        double size = Math.Max(Math.Abs(low), Math.Abs(high));
        return low > high || size < 1e-290 ? (0, 1) : high - low > leastShare * size ? (low, high) : (low - (0.05 * size), high + (0.05 * size));
    }

    /// <summary>A multiple of a step, with just the digits that the step needs.</summary>
    public static string Number(double value, double step)
    {
        double size = Math.Abs(value);
        int digits = Math.Clamp((int)Math.Ceiling(Math.Log10(Math.Max(size, step) / step)) + 2, 2, 15);
        return size < 1e-6 * step ? "0"
            : (size >= 1e7 ? value.ToString($"0.{new string('#', digits)}e0", CultureInfo.InvariantCulture) : Display.Number(value, digits)).Replace('-', '−');
    }

    /// <summary>The ticks for a length on the page, no two labels nearer than a spacing.</summary>
    public Tick[] Ticks(double length, double spacing)
    {
        double least = (High - Low) * spacing / length;
        if (Categories.Count > 0)
        {
            return [.. Categories.Select((name, index) => Tick.Major(index, name))];
        }

        if (Levels.Count > 1 && Levels.Zip(Levels.Skip(1), (one, next) => next - one).Min() is var closest && closest >= 0.6 * least)
        {
            return [.. Levels.Select(level => Tick.Major(level, Number(level, Math.Min(closest, 0.1 * (High - Low)))))];
        }

        if (IsLog && High - Low >= 0.8)
        {
            return [.. LogTicks(least)];
        }

        var (low, high) = IsLog ? (Math.Pow(10, Low), Math.Pow(10, High)) : (Low, High);
        double step = RoundStep((high - low) * Math.Min(0.45, spacing / length) * (IsLog ? 1.3 : 1));
        step = Label.EndsWith("(deg)", StringComparison.Ordinal) && step is 20 or 50 or 100 ? (step == 20 ? 30 : 0.9 * step) : step;
        double first = Math.Ceiling(low / step);
        var values = Enumerable.Range(0, 100).Select(i => (first + i) * step).TakeWhile(value => value <= high);
        return [.. values.Select(value => Tick.Major(IsLog ? Math.Log10(value) : value, Number(value, step)))];
    }

    private static string Power(int exponent) =>
        "10" + string.Concat(exponent.ToString(CultureInfo.InvariantCulture).Select(c => c == '-' ? '⁻' : "⁰¹²³⁴⁵⁶⁷⁸⁹"[c - '0']));

    private IEnumerable<Tick> LogTicks(double least)
    {
        int stride = (int)Math.Ceiling(0.75 * least);
        bool namesSteps = least < 0.36, isPlain = Low >= -4 && High < 6;
        for (int decade = (int)Math.Floor(Low); decade <= High; decade++)
        {
            for (int digit = 1; digit <= (stride > 1 ? 1 : 9); digit++)
            {
                double at = decade + Math.Log10(digit), value = digit * Math.Pow(10, decade);
                if (at >= Low && at <= High)
                {
                    yield return (digit == 1 && decade % stride == 0) || (namesSteps && digit is 2 or 5) || (isPlain && least < 0.13 && digit is 3 or 4)
                        ? Tick.Major(at, isPlain ? Display.Number(value) : digit == 1 ? Power(decade) : $"{(char)('0' + digit)}×{Power(decade)}")
                        : Tick.Minor(at);
                }
            }
        }
    }
}
