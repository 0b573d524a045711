using System.CommandLine;

namespace AxiFE.Cli;

internal static class RunCommand
{
    public static Command Create(Terminal terminal) => new JobCommand("run", "Solves a case or a deck, and writes its results.", terminal, job =>
    {
        // A case file is read at once, and may need no solver at all.
        if (!job.CasePath.EndsWith(".toml", StringComparison.OrdinalIgnoreCase))
        {
            SolverWarmUp.Start(job.Solver);
        }

        var open = job.Open();
        var result = job.Work(open.RunKeepingPartial, open.Files);
        job.Publish(result);
        if (result.Failure is { } failure)
        {
            terminal.Fail($"{job.CasePath}: {failure.Message}");
            return ExitStatus.NoConvergence;
        }

        return ExitStatus.Done;
    });
}
