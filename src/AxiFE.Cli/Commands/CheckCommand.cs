using System.CommandLine;

namespace AxiFE.Cli;

internal static class CheckCommand
{
    public static Command Create(Terminal terminal) =>
        new JobCommand("check", "Reads and checks a case, and shows its mesh, sets and initial contact. Solves nothing.", terminal, job =>
        {
            var open = job.Open();
            job.Publish(job.Work(_ => open.Check(), open.Files));
            return ExitStatus.Done;
        });
}
