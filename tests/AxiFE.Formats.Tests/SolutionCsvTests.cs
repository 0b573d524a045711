using AxiFE.Meshing;

namespace AxiFE.Formats.Tests;

public class SolutionCsvTests
{
    [Fact]
    public void A_large_fit_gives_the_same_bytes_on_any_number_of_threads()
    {
        var builder = new MeshBuilder();
        var shaft = new Block(Spacing.Uniform(0, 10, 50), Spacing.Uniform(0, 30, 120)).AddTo(builder);
        var hub = new Block(Spacing.Uniform(10, 20, 40), Spacing.Uniform(0, 15, 50)).AddTo(builder);
        var mesh = builder.Build();
        Part[] parts =
        [
            new("shaft", shaft.Elements, new Material(210_000, 0.3)),
            new("bush", [.. hub.Elements.Take(500)], new Material(110_000, 0.34)),
            new("hub", [.. hub.Elements.Skip(500)], new Material(70_000, 0.33)),
        ];
        var step = new Step("fit") { Supports = [new Support(mesh.NodesWhere(at => at.Z == 0), Direction.Axial)] };
        var pair = new ContactPair(
            "fit", hub.Surface(mesh, "bore", at => at.R == 10), shaft.Surface(mesh, "seat", at => at.R == 10))
        { Interference = _ => 0.01 };
        byte[] Table(int threads)
        {
            using var stream = new MemoryStream();
            SolutionCsv.WriteNodes(new Model(mesh, parts, [step]) { Contacts = [pair] }.Solve(new SolverOptions { Threads = threads }), stream, threads);
            return stream.ToArray();
        }

        byte[] expected = Table(1);
        Assert.Equal(mesh.NodeCount + 1, expected.Count(code => code == '\n'));
        Assert.True(expected.AsSpan().SequenceEqual(Table(2)));
        Assert.True(expected.AsSpan().SequenceEqual(Table(5)));
    }
}
