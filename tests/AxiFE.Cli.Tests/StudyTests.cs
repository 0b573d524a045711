namespace AxiFE.Cli.Tests;

public sealed class StudyTests : IDisposable
{
    private readonly Sandbox box = new();

    public void Dispose() => box.Dispose();

    [Fact]
    public void Shards_merge_into_the_sweep_of_one_machine()
    {
        Assert.Equal(1, Sweep("whole").Status);
        Sweep("parts", "--shard", "1/3");
        Sweep("parts", "--shard", "3/3");
        var partial = Sweep("parts", "--merge", "--json");
        Assert.Equal((1, 2), (partial.Status, partial.Json.GetProperty("missing").GetInt32()));
        Sweep("elsewhere", "--shard", "2/3");
        Sweep("parts", "--merge", "--from", box.PathOf("elsewhere"));
        Assert.Equal(Read("whole/sweep.csv"), Read("parts/sweep.csv"));
        Assert.Equal(3, Read("whole/sweep.csv").Count(line => line.Contains(",failed,")));
        Assert.Equal(6, Sweep("parts", "--json").Json.GetProperty("resumed").GetInt32());
        box.Write("parts/shard-1-of-3/notes.txt", "mine");
        Sweep("parts", "--restart");
        Assert.Equal(["notes.txt"], box.List("parts/shard-1-of-3"));
        Assert.DoesNotContain("shard-3-of-3", box.List("parts"));
    }

    [Fact]
    public void A_changed_case_is_refused_until_a_restart_and_nothing_is_lost_meanwhile()
    {
        Sweep("out");
        string[] first = Read("out/sweep.csv");
        var refused = Sweep("out", "--set", "bolts.pitch=30");
        Assert.Equal(2, refused.Status);
        Assert.Contains("--restart", refused.Error);
        Assert.Equal(2, Sweep("out", "--restart", "--vary", "bolts.pich=1,2").Status);
        Assert.Equal(6, Sweep("out", "--json").Json.GetProperty("resumed").GetInt32());
        Assert.Equal(first, Read("out/sweep.csv"));
        Assert.Equal(0, Sweep("out", "--set", "bolts.pitch=30", "--restart", "--json").Json.GetProperty("resumed").GetInt32());
        Assert.NotEqual(first, Read("out/sweep.csv"));
    }

    [Theory]
    [InlineData("I from 1 to N", "--shard 0/2")]
    [InlineData("do not go together", "--shard 1/2 --merge")]
    [InlineData("no effect without --slurm", "--tasks 4")]
    [InlineData("holds no runs", "--merge")]
    [InlineData("absent.csv", "--table absent.csv")]
    public void Wrong_options_are_bad_input(string message, string options)
    {
        var reply = Sweep("out", options.Split(' '));
        Assert.Equal(2, reply.Status);
        Assert.Contains(message, reply.Error);
        Assert.False(Directory.Exists(box.PathOf("out")));
    }

    [Fact]
    public void Notes_stay_text_in_the_table_and_the_report()
    {
        string table = box.Write("runs.csv", "name,bolts.pitch\n=1+1,20\n<b>x</b>,30\n");
        Assert.Equal(0, Sandbox.Run("sweep", box.Example("lap-joint"), "--table", table, "--out", box.PathOf("out"), "--outputs", "csv,html").Status);
        Assert.StartsWith("1,'=1+1,20,ok,", Read("out/sweep.csv")[1]);
        Assert.Contains("&lt;b&gt;x", File.ReadAllText(box.PathOf("out/report.html")));
    }

    [Fact]
    public void The_best_case_runs_and_gives_the_reported_objective()
    {
        var reply = Sandbox.Run(
            "optimize", box.Example("shaft-hub"), "--set", "mesh.refinement=0.25", "--vary", "hub.outer_diameter=250:600", "--minimize", "hub.outer_diameter",
            "--require", "analytical.pressure>=0.09 GPa", "--out", box.PathOf("out"), "--outputs", "csv,json", "--json");

        // Lamé: p = E δ/d (1 - d²/D²)/2.
        double diameter = reply.Json.GetProperty("best").GetProperty("parameters").GetProperty("hub.outer_diameter").GetDouble();
        Assert.Equal(200 / Math.Sqrt(1 - (90 / 115.5)), diameter, 0.02);
        Assert.Equal(reply.Json.GetProperty("evaluations").GetInt32() + 1, Read("out/history.csv").Length);
        var again = Sandbox.Run("run", box.PathOf("out/best.toml"), "--outputs", "none", "--json").Json;
        Assert.InRange(again.GetProperty("analytical").GetProperty("pressure").GetDouble(), 90, 90.01);
        double reported = reply.Json.GetProperty("best").GetProperty("results").GetProperty("fe").GetProperty("mid_pressure").GetDouble();
        Assert.Equal(reported, again.GetProperty("fe").GetProperty("mid_pressure").GetDouble(), 1e-9);
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void A_sweep_that_is_killed_again_and_again_does_each_run_once()
    {
        const int Runs = 1500;
        string[] command = ["sweep", box.Example("lap-joint"), "--vary", $"bolts.pitch=20:40:{Runs}", "--outputs", "csv", "--threads", "2", "--out"];
        Assert.Equal(0, Sandbox.Run([.. command, box.PathOf("whole")]).Status);
        var journal = new FileInfo(box.PathOf("killed/journal/shard-1-of-1.log"));
        long whole = new FileInfo(box.PathOf("whole/journal/shard-1-of-1.log")).Length;
        int kills = 0;

        // The last kill comes when the runs are done and the results are being written.
        foreach (double share in new[] { 0, 0.1, 0.3, 0.6, 1 })
        {
            var process = box.Start([.. command, "killed"]);
            for (journal.Refresh(); !process.HasExited && !(journal.Exists && journal.Length >= share * whole); journal.Refresh())
            {
                Thread.Sleep(1);
            }

            process.Kill();
            kills += Sandbox.Finish(process).Status == 0 ? 0 : 1;
        }

        Assert.InRange(kills, 3, 5);
        Assert.Equal(0, Sandbox.Finish(box.Start([.. command, "killed"])).Status);
        Assert.Equal(Read("whole/sweep.csv"), Read("killed/sweep.csv"));
        Assert.Equal(Runs, File.ReadLines(journal.FullName).Count(line => line.Contains("\"run\":") && line.EndsWith("]}", StringComparison.Ordinal)));
    }

    private string[] Read(string name) => File.ReadAllLines(box.PathOf(name));

    private Reply Sweep(string folder, params string[] more) => Sandbox.Run(
        ["sweep", box.Example("lap-joint"), "--vary", "bolts.count=2:4:3", "--vary", "joint.friction=-1,0,0.3",
            "--outputs", "csv,json", "--out", box.PathOf(folder), .. more]);
}
