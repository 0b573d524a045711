using System.CommandLine;
using AxiFE.Studies;

namespace AxiFE.Cli;

internal static class ConvergeCommand
{
    public static Command Create(Terminal terminal)
    {
        var levels = new Option<string>("--levels")
        {
            Description = "The number of meshes, each twice as fine as the last, from half the case's own. Default: 4.",
            HelpName = "N",
        };
        var vary = new Option<string>("--vary")
        {
            Description = "Takes these levels of any key, from coarse to fine, as in mesh.refinement=1,1.5,2.25.",
            HelpName = "KEY=A,B,C",
        };
        var plot = new Option<string[]>("--plot") { Description = "A result to plot. Default: the singular and the headline results.", HelpName = "RESULT" };
        int Run(Job job)
        {
            var given = job.Arguments;
            if (given.GetValue(levels) is not null && given.GetValue(vary) is not null)
            {
                throw new ModelException("--levels and --vary both choose the levels. Give one of them.");
            }

            var study = new ConvergenceStudy(job.Load(), given.GetValue(vary), given.Count(levels, 3, 8) ?? ConvergenceStudy.DefaultLevels);
            var convergence = job.Work(study.Run, study.Sample.Files);
            job.Publish(ConvergenceReport.Of(convergence, given.GetValue(plot) ?? []));
            return convergence.Failures.Count == 0 ? ExitStatus.Done : ExitStatus.Failed;
        }

        return new JobCommand("converge", "Refines the mesh, and gives each result's limit, order and error, or calls it singular.", terminal, Run)
        {
            levels, vary, plot,
        };
    }
}
