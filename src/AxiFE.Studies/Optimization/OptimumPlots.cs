using AxiFE.Joints;

namespace AxiFE.Studies;

/// <summary>The course of an optimisation, and the case's own pictures before and after it.</summary>
internal static class OptimumPlots
{
    private const int MostCurves = 3;

    public static void Add(Result report, Optimum optimum)
    {
        if (optimum.Problem.Variables.Count == 1)
        {
            report.AddPlot("objective", () => Objective(optimum));
        }

        report.AddPlot("history", () => History(optimum));
        var before = optimum.Before is null ? [] : StandardPlots.Of(optimum.Before.Attempt.Result!).ToDictionary(plot => plot.Name);
        var after = StandardPlots.Of(optimum.Best.Attempt.Result!).Select(plot => (plot.Name, Plot: plot.Make())).ToList();
        foreach (var (name, plot) in after.Where(item => item.Plot is LinePlot).Take(MostCurves))
        {
            report.AddPlot($"before-after-{name}", () => before.GetValueOrDefault(name)?.Make() is LinePlot old ? Overlay(old, (LinePlot)plot) : plot);
        }

        foreach (var (name, plot) in after.Where(item => item.Plot is SectionDrawing).Take(1).Concat(after.Where(item => item.Plot is ContourPlot).Take(1)))
        {
            if (before.TryGetValue(name, out var old))
            {
                report.AddPlot($"before-{name}", () => Titled("Before", old.Make()));
            }

            report.AddPlot($"after-{name}", () => Titled("After", plot));
        }
    }

    private static Plot Titled(string when, Plot plot) => plot with { Title = $"{when}: {plot.Title}" };

    private static string ObjectiveLabel(Optimum optimum) => Labels.WithUnit(optimum.Problem.Objective.Text, optimum.Best.Measured![0].Unit);

    private static LinePlot Overlay(LinePlot before, LinePlot after)
    {
        static string Label(string when, Series series, LinePlot plot) =>
            plot.Series.Count == 1 ? when : series.Label.Length == 0 ? "" : $"{when}: {series.Label}";

        // A curve that did not move, such as a closed form, is drawn once.
        bool IsShared(Series series, LinePlot other) =>
            other.Series.Count > 1 && other.Series.Any(twin => twin.X.SequenceEqual(series.X) && twin.Y.SequenceEqual(series.Y));
        var old = before.Series.Where(series => !IsShared(series, after)).Select(series => series with
        {
            Label = Label("Before", series, before),
            Style = series.Style == SeriesStyle.Line ? SeriesStyle.Dashed : series.Style,
            Colour = null,
        });
        var now = after.Series.Select(
            series => series with { Label = IsShared(series, before) ? series.Label : Label("After", series, after), Colour = null });
        return after with { Series = [.. now, .. old], YRange = before.YRange == after.YRange ? after.YRange : null, Caption = null };
    }

    private static LinePlot Objective(Optimum optimum)
    {
        var runs = optimum.History.Where(run => run.Stage != "before").OrderBy(run => run.Values[0]).ToList();
        static Series Points(string label, List<Evaluation> some, SeriesStyle style) =>
            new(label, some.ConvertAll(run => run.Values[0]), some.ConvertAll(run => run.Objective), style);
        List<Series> series = [Points("Runs", runs, SeriesStyle.LineAndMarkers), Points("Best", [optimum.Best], SeriesStyle.Markers)];
        if (runs.FindAll(run => run.Measured is not null && !run.IsFeasible) is [_, ..] outside)
        {
            series.Insert(1, Points("Misses a requirement", outside, SeriesStyle.Markers));
        }

        string title = Labels.Describe(runs.Where(run => run.Measured is not null).Select(run => run.Measured![0]));
        return new LinePlot(title, optimum.Problem.Variables[0].Key.Label, ObjectiveLabel(optimum), series);
    }

    private static LinePlot History(Optimum optimum)
    {
        var runs = optimum.History;
        double[] numbers = [.. runs.Select((_, index) => index + 1.0)], record = new double[runs.Count];
        for (int i = 0; i < runs.Count; i++)
        {
            // The case as written may lie outside the bounds.
            double earlier = i == 0 ? double.NaN : record[i - 1], now = runs[i].IsFeasible && runs[i].Stage != "before" ? runs[i].Objective : double.NaN;
            record[i] = optimum.Problem.Maximises ? double.MaxNumber(earlier, now) : double.MinNumber(earlier, now);
        }

        Series Points(string label, bool isFeasible) =>
            new(label, numbers, [.. runs.Select(run => run.IsFeasible == isFeasible ? run.Objective : double.NaN)], SeriesStyle.Markers);
        Series[] series = [Points("Run", true), Points("Misses a requirement", false), new("Best so far", numbers, record)];
        var values = runs.Select(run => run.Objective).Where(double.IsFinite).ToList();
        return new LinePlot("The course of the search", "Run", ObjectiveLabel(optimum), [.. series.Where(curve => curve.Y.Any(double.IsFinite))])
        {
            LogY = values.Min() > 0 && values.Max() > 20 * values.Min(),
        };
    }
}
