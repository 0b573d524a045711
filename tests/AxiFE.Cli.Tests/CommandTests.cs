using System.Text;
using System.Text.Json;
using AxiFE.Joints;

namespace AxiFE.Cli.Tests;

public sealed class CommandTests : IDisposable
{
    private readonly Sandbox box = new();

    public static TheoryData<string> KindNames => [.. Kinds.Names];

    public void Dispose() => box.Dispose();

    [Theory]
    [MemberData(nameof(KindNames))]
    [Trait("Category", "Slow")]
    public void Every_template_checks_and_runs_as_it_is(string kind)
    {
        string file = box.Example(kind);
        Assert.Equal(0, Sandbox.Run("check", file, "--out", box.PathOf("check")).Status);
        var reply = Sandbox.Run("run", file, "--out", box.PathOf("run"), "--json");
        Assert.True(reply.Status == 0, reply.Error);
        Assert.Equal(File.ReadAllText(box.PathOf("run/result.json")), reply.Out);
        Assert.Contains("report.html", box.List("run"));
    }

    [Fact]
    public void A_run_prints_both_solutions_and_writes_the_files_that_are_asked_for()
    {
        var reply = Sandbox.Run("run", box.Example("shaft-hub"), "--out", box.PathOf("out"), "--outputs", "json,csv", "--set", "title=Größe", "--timings");
        Assert.Equal(0, reply.Status);
        Assert.StartsWith("Größe (shaft-hub)", reply.Out, StringComparison.Ordinal);
        Assert.Contains("Finite elements", reply.Out, StringComparison.Ordinal);
        Assert.Contains("write csv", reply.Error, StringComparison.Ordinal);
        Assert.Superset(new HashSet<string> { "contact.csv", "nodes.csv", "result.json" }, box.List("out").ToHashSet());
        Assert.All(box.List("out"), name => Assert.Matches(@"\.(csv|json)$", name));
        Assert.Equal("step,pair,node,r,z,pressure,shear,gap,slip,status", File.ReadLines(box.PathOf("out/contact.csv")).First());
    }

    [Fact]
    public void Check_gives_the_overlap_and_solves_nothing()
    {
        var reply = Sandbox.Run(
            "check", box.Example("shaft-hub"), "--json", "--outputs", "none", "--set", "fit=", "--set", "fit.diametral_interference=220 um");
        Assert.Equal(-0.11, reply.Json.GetProperty("contacts")[0].GetProperty("least_gap").GetDouble(), 1e-9);
        Assert.False(reply.Json.GetProperty("fe").TryGetProperty("mid_pressure", out _));
    }

    [Theory]
    [InlineData("--set hub.lenght=3", "Did you mean 'length'?")]
    [InlineData("--set materials.steel.poisson=0.7", "below 0.5")]
    [InlineData("--set hub.length=nan", "finite")]
    [InlineData("--set hub.outer_diameter=1", "shaft-hub.toml")]
    [InlineData("--set kind=shafthub", "Did you mean 'shaft-hub'?")]
    [InlineData("--outputs jsn", "Did you mean 'json'?")]
    [InlineData("--output json", "Did you mean '--outputs'?")]
    [InlineData("--threads 0", "whole number")]
    [InlineData("--solver umfpack", "multifrontal, csparse")]
    [InlineData("--set", "--set")]
    public void Bad_input_gets_one_line_and_leaves_earlier_results(string options, string cause)
    {
        string earlier = box.Write("out/result.json", "earlier");
        var reply = Sandbox.Run(["run", box.Example("shaft-hub"), "--out", box.PathOf("out"), .. options.Split(' ')]);
        Assert.Equal((2, ""), (reply.Status, reply.Out));
        Assert.Contains(cause, Assert.Single(reply.Error.Trim().Split('\n')), StringComparison.Ordinal);
        Assert.Equal([earlier], Directory.GetFileSystemEntries(box.PathOf("out")));
        Assert.Equal("earlier", File.ReadAllText(earlier));
    }

    [Fact]
    public void A_run_past_the_limit_load_exits_3_with_what_converged()
    {
        string file = box.Write("burst.toml", """
            kind = "plate-hole"
            materials.steel = { young = 200000, poisson = 0.3, yield = 300 }
            plate = { hole_diameter = 10, outer_diameter = 14, thickness = 4, material = "steel" }
            load.pressure = 200
            mesh.refinement = 0.3
            """);
        var reply = Sandbox.Run("run", file, "--out", box.PathOf("out"), "--json");
        Assert.True(reply.Status == 3, reply.Error);
        Assert.True(reply.Json.GetProperty("partial").GetBoolean());
        Assert.Equal("limit-load", reply.Json.GetProperty("failure").GetProperty("cause").GetString());
        Assert.True(File.ReadLines(box.PathOf("out/increments.csv")).Count() > 2);
        Assert.Contains("Partial results", File.ReadAllText(box.PathOf("out/report.html")), StringComparison.Ordinal);
    }

    [Fact]
    public void The_program_reads_a_Windows_file_under_a_German_locale_and_names_its_folder_after_it()
    {
        string expected = Sandbox.Run("check", box.Example("shaft-hub"), "--json", "--outputs", "none", "--set", "title=Maß").Out;
        File.WriteAllText(box.PathOf("@Maß 1.toml"), Examples.Text("shaft-hub").ReplaceLineEndings("\r\n"), Encoding.Unicode);
        var reply = Sandbox.Finish(box.Start(["check", "@Maß 1.toml", "--outputs", "json", "--set", "title=Maß"], ("LC_ALL", "de_DE.UTF-8")));
        Assert.Equal(0, reply.Status);
        Assert.Equal(expected, File.ReadAllText(box.PathOf("@Maß 1.check.results/result.json")));
    }

    [Fact]
    public void A_result_that_is_the_input_is_not_replaced()
    {
        string[] options = ["--out", box.PathOf("out"), "--outputs", "json,csv"];
        Assert.Equal(0, Sandbox.Run(["run", box.Example("lap-joint"), .. options]).Status);
        string[] earlier = box.List("out");
        string[][] commands =
        [
            ["check", box.PathOf("out/result.json")],
            ["run", box.Example("lap-joint"), "--set", "load.history=", "--set", "load.file=out/spectrum.csv", "--set", "load.column=1"],
        ];
        Assert.All(commands, command => Assert.Contains("is an earlier result", Sandbox.Run([.. command, .. options]).Error, StringComparison.Ordinal));
        Assert.Equal(earlier, box.List("out"));
    }

    [SkippableFact]
    public void A_log_on_a_full_disk_does_not_end_the_run()
    {
        Skip.IfNot(OperatingSystem.IsLinux(), "It needs /dev/full.");
        string[] run = ["run", box.Example("lap-joint"), "--outputs", "none", "--timings"];
        var process = box.StartOther("sh", ["-c", "exec dotnet \"$@\" 2>/dev/full", "sh", typeof(Program).Assembly.Location, .. run]);
        Assert.Equal(0, Sandbox.Finish(process).Status);
    }

    [Fact]
    public void Ctrl_C_leaves_no_folder()
    {
        using StringWriter output = new(), error = new();
        var terminal = new Terminal(output, error, Cancellation: new CancellationToken(canceled: true));
        Assert.Equal(130, Program.Run(["run", box.Example("shaft-hub"), "--out", box.PathOf("out")], terminal));
        Assert.Equal(["shaft-hub.toml"], box.List(""));
    }

    [Fact]
    [Trait("Category", "Slow")]
    public void A_run_killed_while_it_writes_leaves_the_earlier_results_and_the_next_run_tidies_up()
    {
        string[] run = ["run", box.Example("shaft-hub"), "--out", box.PathOf("out")];
        string[] Contents() => Array.ConvertAll(box.List("out"), name => name + File.ReadAllText(box.PathOf("out/" + name)));
        Assert.Equal(0, Sandbox.Run([.. run, "--outputs", "json,csv"]).Status);
        string[] earlier = Contents();
        using (var process = box.Start([.. run, "--set", "hub.length=111"]))
        {
            bool IsWriting() => Directory.GetDirectories(box.PathOf("out")).Any(stage => File.Exists(Path.Combine(stage, "nodes.csv")));
            Assert.True(SpinWait.SpinUntil(() => IsWriting() || process.HasExited, TimeSpan.FromMinutes(2)));
            process.Kill();
            process.WaitForExit();
        }

        Assert.Single(Directory.GetDirectories(box.PathOf("out")));
        Assert.Equal(earlier, Contents());
        Assert.Equal(0, Sandbox.Run([.. run, "--outputs", "json"]).Status);
        Assert.Equal(["result.json"], box.List("out"));
        Assert.Empty(Directory.GetDirectories(box.PathOf("out")));
    }

    [Fact]
    public void Validate_selects_by_name_and_writes_three_reports()
    {
        string name = Validation.ValidationCases.All.First(item => !item.IsSlow).Name;
        var reply = Sandbox.Run("validate", name, "--quick", "--out", box.Folder, "--json");
        Assert.Equal((0, name), (reply.Status, reply.Json.GetProperty("cases")[0].GetProperty("name").GetString()));
        Assert.Equal(["report.html", "result.json", "validation.md"], box.List(""));
        Assert.Equal(2, Sandbox.Run("validate", "no-such-case").Status);
    }

    [SkippableFact]
    [Trait("Category", "Peer")]
    public void The_schema_accepts_every_example_and_refuses_a_misspelt_key()
    {
        const string Python = "/usr/bin/python3";
        Sandbox.RequirePeer(
            File.Exists(Python) && Sandbox.Finish(box.StartOther(Python, ["-c", "import jsonschema, tomllib"])).Status == 0, "python3-jsonschema");
        box.Write("schema.json", Sandbox.Run("schema").Out);
        box.Write("wrong.toml", Examples.Text("shaft-hub").Replace("outer_diameter", "outer_diamter", StringComparison.Ordinal));
        const string Script = """
            import sys, json, jsonschema, tomllib
            schema = json.load(open("schema.json", encoding="utf-8"))
            jsonschema.Draft7Validator.check_schema(schema)
            print([name for name in sys.argv[1:] if not jsonschema.Draft7Validator(schema).is_valid(tomllib.load(open(name, "rb")))])
            """;
        Assert.Equal("['wrong.toml']\n", Sandbox.Finish(box.StartOther(Python, ["-c", Script, "wrong.toml", .. Examples.Names.Select(box.Example)])).Out);
    }

    [Fact]
    public void Help_version_and_schema_answer()
    {
        Assert.Contains("MathNet.Numerics provider: ", Sandbox.Run("--version").Out, StringComparison.Ordinal);
        Assert.Contains("Did you mean 'run'?", Sandbox.Run("rnu", "a.toml").Error, StringComparison.Ordinal);
        Assert.Contains("shaft-hub", Sandbox.Run("new").Out, StringComparison.Ordinal);
        Assert.Equal(JsonValueKind.Array, Sandbox.Run("schema").Json.GetProperty("allOf").ValueKind);
    }
}
