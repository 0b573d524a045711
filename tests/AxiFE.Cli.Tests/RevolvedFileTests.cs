namespace AxiFE.Cli.Tests;

public class RevolvedFileTests
{
    private const string Python = "/usr/bin/python3";

    /// <summary>Every cell must be the right way out, the rims of the bolt's plates as far apart as the result says, and the circle closed.</summary>
    private const string Script = """
        import json, meshio, numpy as np
        grid = meshio.read("out/revolved.vtu")
        corners = grid.points[grid.cells_dict["hexahedron20"][:, :8]]
        faces = [corners[:, a].mean(1) - corners[:, b].mean(1) for a, b in (([1, 2, 5, 6], [0, 3, 4, 7]), ([2, 3, 6, 7], [0, 1, 4, 5]), ([4, 5, 6, 7], [0, 1, 2, 3]))]
        assert (np.linalg.det(np.stack(faces, 1)) > 0).all()
        rim = np.hypot(grid.points[:, 0], grid.points[:, 1]) > 19.999
        u = grid.point_data["displacement"][:, 0]
        moved = u[rim & (grid.points[:, 2] > 6.1)].mean() - u[rim & (grid.points[:, 2] < 5.9)].mean()
        assert abs(moved / json.load(open("out/result.json"))["bolt"]["deflection"] - 1) < 1e-6, moved
        assert (rim & (grid.points[:, 2] == 0)).sum() == 32
        assert grid.point_data["contact_pressure"].max() > 100
        """;

    [SkippableFact]
    [Trait("Category", "Peer")]
    public void Another_program_reads_the_revolved_bodies()
    {
        using var sandbox = new Sandbox();
        Sandbox.RequirePeer(File.Exists(Python) && Sandbox.Finish(sandbox.StartOther(Python, ["-c", "import meshio"])).Status == 0, "meshio");
        string[] coarse = ["--set", "mesh.refinement=0.4", "--set", "harmonics.count=8", "--set", "load.increments=2"];
        Assert.Equal(0, Sandbox.Run(["run", sandbox.Example("bolt-shear"), "--out", sandbox.PathOf("out"), "--outputs", "json,vtu", .. coarse]).Status);

        var reply = Sandbox.Finish(sandbox.StartOther(Python, ["-c", Script]));
        Assert.True(reply.Status == 0, reply.Error);
    }
}
