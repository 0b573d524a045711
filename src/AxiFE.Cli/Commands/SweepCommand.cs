using System.CommandLine;
using AxiFE.Formats;
using AxiFE.Joints;
using AxiFE.Studies;
using static System.FormattableString;

namespace AxiFE.Cli;

internal sealed class SweepCommand
{
    private const int DefaultTasks = 16;

    private readonly Option<string[]> vary = new("--vary")
    {
        Description = "A key's values: A,B,C or FROM:TO:COUNT or FROM:TO:COUNT:log. Several make a grid.",
        HelpName = "KEY=VALUES",
    };
    private readonly Option<string> table = new("--table")
    {
        Description = "A CSV file with a column for each key and a row for each run.",
        HelpName = "FILE",
    };
    private readonly Option<string[]> plot = new("--plot")
    {
        Description = "A result to show and plot. Default: the headline results that vary.",
        HelpName = "RESULT",
    };
    private readonly Option<bool> restart = new("--restart") { Description = "Discards the runs that the folder holds, in place of resuming." };
    private readonly Option<bool> retry = new("--retry") { Description = "Does the runs that failed again." };
    private readonly Option<string> shard = new("--shard") { Description = "Does only part I of N, counted from 1.", HelpName = "I/N" };
    private readonly Option<bool> merge = new("--merge") { Description = "Gathers the shards' runs into one sweep.csv, and solves nothing." };
    private readonly Option<string[]> from = new("--from") { Description = "With --merge: another results folder that holds shards.", HelpName = "DIR" };
    private readonly Option<bool> slurm = new("--slurm") { Description = "Submits the shards as a job array, and their merge, through sbatch." };
    private readonly Option<string> tasks = new("--tasks") { Description = "With --slurm: the number of shards. Default: 16.", HelpName = "N" };
    private readonly Option<string[]> sbatch = new("--sbatch")
    {
        Description = "With --slurm: one option for sbatch, as in --sbatch=--time=2:00:00.",
        HelpName = "OPTION",
    };
    private readonly Option<bool> wait = new("--wait") { Description = "With --slurm: waits for the merge, and shows its outcome." };

    /// <summary>A submitted job checks with this that its files were not edited while it waited.</summary>
    private readonly Option<string> expect = new("--expect") { Hidden = true };

    public static Command Create(Terminal terminal)
    {
        var self = new SweepCommand();
        return new JobCommand("sweep", "Runs a case for a grid or a table of values, and writes sweep.csv.", terminal, self.Run)
        {
            self.vary, self.table, self.plot, self.restart, self.retry,
            self.shard, self.merge, self.from, self.slurm, self.tasks, self.sbatch, self.wait, self.expect,
        };
    }

    private int Run(Job job)
    {
        var given = job.Arguments;
        CheckCombination(job);
        var document = job.Load();
        var plan = new SweepPlan(document, given.GetValue(vary) ?? [], given.GetValue(table) is { } path ? SweepTable.Read(document, path) : null);
        if (given.GetValue(expect) is { } fingerprint)
        {
            plan.RequireFingerprint(fingerprint);
        }

        var sweep = new Sweep(plan, given.GetValue(shard) is { } part ? Shard.Parse(part) : Shard.Whole);
        job.RequireFolder([.. sweep.Sample.Files, .. given.GetValue(table) is { } rows ? [rows] : Array.Empty<string>()]);
        if (given.GetValue(restart) && job.Outputs != Outputs.None)
        {
            Restart(job.Folder);
        }

        if (given.GetValue(slurm))
        {
            return Submit(job, sweep);
        }

        if (given.GetValue(merge))
        {
            Merge(job, sweep);
        }
        else
        {
            Solve(job, sweep);
        }

        var report = SweepReport.Of(sweep, given.GetValue(plot) ?? []);
        if (given.GetValue(shard) is null)
        {
            job.Publish(report);
        }
        else
        {
            job.Publish(report, Path.Combine(job.Folder, sweep.Shard.Name), Outputs.Csv | Outputs.Json);
            job.Terminal.Note("When every shard is done, give the same command with --merge in place of --shard.");
        }

        return sweep.Failed + sweep.Missing == 0 ? ExitStatus.Done : ExitStatus.Failed;
    }

    /// <summary>The shards' own results go with their journals, or they would stand beside those of another case.</summary>
    private static void Restart(string folder)
    {
        Journal.Clear(folder);
        Array.ForEach(Directory.Exists(folder) ? Directory.GetDirectories(folder, "shard-*-of-*") : [], OutputFolder.Remove);
    }

    private void CheckCombination(Job job)
    {
        bool Has(Option option) => job.Arguments.GetResult(option) is { Implicit: false };
        (Option, Option)[] clashes = [(shard, merge), (shard, slurm), (merge, slurm), (restart, merge), (restart, shard), (retry, merge)];
        foreach (var (first, second) in clashes.Where(pair => Has(pair.Item1) && Has(pair.Item2)))
        {
            throw new ModelException($"{first.Name} and {second.Name} do not go together. Give one of them.");
        }

        (Option, Option)[] needs = [(from, merge), (tasks, slurm), (sbatch, slurm), (wait, slurm)];
        foreach (var (option, needed) in needs.Where(pair => Has(pair.Item1) && !Has(pair.Item2)))
        {
            throw new ModelException($"{option.Name} has no effect without {needed.Name}.");
        }

        if (job.Outputs == Outputs.None && (Has(shard) || Has(slurm)))
        {
            throw new ModelException("With --outputs none nothing is kept, so there would be nothing to merge.");
        }
    }

    private void Solve(Job job, Sweep sweep)
    {
        using var journal = job.Outputs == Outputs.None ? null : new Journal(job.Folder, sweep.Shard);
        if (journal is not null)
        {
            sweep.Resume(job.Folder, job.Arguments.GetValue(retry), job.Solver);
        }

        using var notice = job.Terminal.Cancellation.Register(
            () => job.Terminal.Error.Write(journal is null ? "" : "The finished runs are kept. Give the same command again to go on.\n"));
        job.Work(options =>
        {
            sweep.Run(options, journal);
            return sweep;
        });
    }

    private void Merge(Job job, Sweep sweep)
    {
        string[] others = job.Arguments.GetValue(from) ?? [];
        foreach (string folder in others)
        {
            if (!Directory.Exists(folder))
            {
                throw new ModelException($"--from names '{folder}', which is not a folder.");
            }

            sweep.Resume(folder, retriesFailures: false, job.Solver);
        }

        sweep.Resume(job.Folder, retriesFailures: false, job.Solver);
        if (sweep.Resumed == 0)
        {
            throw new ModelException($"{job.Folder} holds no runs of this sweep. "
                + "Give --merge the same --vary, --table and --out as the shards, or name their folders with --from.");
        }

        if (others.Length > 0 && job.Outputs != Outputs.None)
        {
            sweep.Record(job.Folder);
        }

        sweep.ExplainInvalid();
    }

    private int Submit(Job job, Sweep sweep)
    {
        var given = job.Arguments;

        // A folder of other runs is refused now, and not by every task.
        sweep.Resume(job.Folder, given.GetValue(retry), job.Solver);
        List<string> command = ["sweep", job.CasePath, "--out", job.Folder, "--expect", sweep.Plan.Fingerprint()];
        command.AddRange(job.Settings.SelectMany(setting => (string[])["--set", setting]));
        command.AddRange((given.GetValue(vary) ?? []).SelectMany(variation => (string[])["--vary", variation]));
        command.AddRange(given.GetValue(table) is { } path ? ["--table", path] : []);
        command.AddRange(["--solver", job.Solver.Solver.ToString().ToLowerInvariant()]);
        List<string> merging = [.. command, "--merge", "--outputs", job.Outputs.ToString().Replace(" ", "", StringComparison.Ordinal).ToLowerInvariant()];
        merging.AddRange((given.GetValue(plot) ?? []).SelectMany(name => (string[])["--plot", name]));
        merging.AddRange(job.PrintsJson ? ["--json"] : []);

        int count = Math.Min(given.Count(tasks, 1, 100_000) ?? DefaultTasks, sweep.Runs.Count);
        var submission = new SlurmSubmission(job.Folder, given.GetValue(sbatch) ?? [], job.Terminal);
        string array = submission.SubmitArray(
            given.GetValue(retry) ? [.. command, "--retry"] : command, count, given.GetValue<string>("--threads") is null ? null : job.Solver.Threads);
        job.Terminal.Note(Invariant($"Submitted {Labels.Count(sweep.Runs.Count, "run")} as job array {array}, in {Labels.Count(count, "task")}."));
        if (given.GetValue(wait))
        {
            return submission.MergeAndWait(merging, array);
        }

        string merger = submission.SubmitMerge(merging, array);
        job.Terminal.Print(job.PrintsJson
            ? Invariant($"{{\"array_job\": {array}, \"merge_job\": {merger}, \"tasks\": {count}}}")
            : $"Job {merger} merges them into {Path.Join(job.Folder, "sweep.csv")}. Scripts and logs are in {submission.Folder}.");
        return ExitStatus.Done;
    }
}
