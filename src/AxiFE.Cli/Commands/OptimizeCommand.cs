using System.CommandLine;
using System.Globalization;
using AxiFE.Studies;

namespace AxiFE.Cli;

internal static class OptimizeCommand
{
    public static Command Create(Terminal terminal)
    {
        var vary = new Option<string[]>("--vary")
        {
            Description = "A key and its bounds, as in hub.chamfer=0:40. Give it once for each variable.",
            HelpName = "KEY=LOW:HIGH",
        };
        var minimize = new Option<string>("--minimize", "--minimise")
        {
            Description = "A result or case key, or max(…), min(…), range(…) or abs(…) of one.",
            HelpName = "RESULT",
        };
        var maximize = new Option<string>("--maximize", "--maximise") { Description = "The same, to be made large.", HelpName = "RESULT" };
        var require = new Option<string[]>("--require") { Description = "A limit, as in \"fe.mid_pressure>=80\". Give it once for each.", HelpName = "LIMIT" };
        var evaluations = new Option<string>("--evaluations") { Description = "The most runs. Default: 100, and 50 more for each variable.", HelpName = "N" };
        var samples = new Option<string>("--samples")
        {
            Description = "The points of the first scan. Take more if there may be several valleys.",
            HelpName = "N",
        };
        var tolerance = new Option<string>("--tolerance")
        {
            Description = "The share of each range to which the optimum is located. Default: 1e-4.",
            HelpName = "SHARE",
        };
        int Run(Job job)
        {
            var given = job.Arguments;
            string objective = (given.GetValue(minimize), given.GetValue(maximize)) switch
            {
                ({ } least, null) => least,
                (null, { } greatest) => greatest,
                _ => throw new ModelException("Give either --minimize RESULT or --maximize RESULT. Hold other results within limits with --require."),
            };
            var problem = new Problem(job.Load(), given.GetValue(vary) ?? [], objective, given.GetValue(require) ?? [])
            {
                Maximises = given.GetValue(maximize) is not null,
                MostRuns = given.Count(evaluations, 5, 20_000),
                Samples = given.Count(samples, 0, 10_000),
                Tolerance = given.GetValue(tolerance) is not { } text ? Search.DefaultTolerance
                    : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double share) && share is >= 1e-8 and <= 0.1 ? share
                    : throw new ModelException($"--tolerance is '{text}'. Give a share of the range, from 1e-8 to 0.1."),
            };
            var optimum = job.Work(options => Optimizer.Run(problem, options), problem.Document.FilesNamed());
            job.Publish(OptimumReport.Of(optimum, job.Folder));
            return optimum.Best.IsFeasible ? ExitStatus.Done : ExitStatus.Failed;
        }

        return new JobCommand("optimize", "Finds the values of case keys that make a result least or greatest.", terminal, Run)
        {
            vary, minimize, maximize, require, evaluations, samples, tolerance,
        };
    }
}
