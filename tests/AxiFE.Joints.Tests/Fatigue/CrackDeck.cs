using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text;
using static System.FormattableString;

namespace AxiFE.Joints.Tests;

/// <summary>A <see cref="CrackMesh"/> in CalculiX.</summary>
internal static class CrackDeck
{
    private const string EndOfStep = "*NODE PRINT,NSET=FACE\nU\n*END STEP\n";

    /// <summary>The stress intensity by parametric angle: under unit remote tension, and under a pressure on the faces.</summary>
    public static Func<double, double>[] Solve(CrackMesh mesh, Func<double, double, double> pressure)
    {
        string folder = Directory.CreateTempSubdirectory("axife-crack").FullName;
        try
        {
            File.WriteAllText(Path.Combine(folder, "job.inp"), Text(mesh, pressure));
            using var process = Process.Start(
                new ProcessStartInfo("ccx", "job") { WorkingDirectory = folder, RedirectStandardOutput = true, Environment = { ["OMP_NUM_THREADS"] = "1" } });
            string log = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            Assert.True(log.Contains("Job finished", StringComparison.Ordinal)
                && !log.Contains("*ERROR", StringComparison.Ordinal), log[^Math.Min(log.Length, 1500)..]);
            return [.. File.ReadAllText(Path.Combine(folder, "job.dat")).Split("displacements").Skip(1).Select(block => Intensity(mesh, block))];
        }
        catch (Win32Exception) when (Environment.GetEnvironmentVariable("AXIFE_REQUIRE_PEERS") != "1")
        {
            throw new SkipException("ccx is not installed.");
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static Func<double, double> Intensity(CrackMesh mesh, string block)
    {
        var opening = block.Split('\n').Skip(1).Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)).Where(row => row.Length == 4)
            .ToDictionary(row => int.Parse(row[0], CultureInfo.InvariantCulture) - 1, row => double.Parse(row[2], CultureInfo.InvariantCulture));
        return angle => mesh.Intensity(angle, node => opening[node]);
    }

    private static string Text(CrackMesh mesh, Func<double, double, double> pressure)
    {
        StringBuilder nodes = new(), held = new(), pulled = new(), rest = new(), face = new();
        foreach (var (index, node) in mesh.Nodes.Index())
        {
            double[] at = mesh.Position(node);
            int number = index + 1;
            nodes.Append(Invariant($"{number},{at[0]:E10},{at[1]:E10},{at[2]:E10}\n"));
            held.AppendJoin("", Enumerable.Range(1, 3).Where(direction => mesh.IsHeld(node, direction - 1))
                .Select(direction => Invariant($"{number},{direction},{direction}\n")));
            pulled.Append(node.Ring == mesh.Rim
                ? Invariant($"{number},1,1,{-CrackMesh.Poisson * at[0] / CrackMesh.Young:E10}\n{number},2,2,{at[1] / CrackMesh.Young:E10}\n")
                : "");
            rest.Append(node.Ring == mesh.Rim ? Invariant($"{number},1,2,0\n") : "");
            face.Append(CrackMesh.IsOnFace(node) ? Invariant($"{number}\n") : "");
        }

        string bricks = string.Concat(mesh.Bricks.Select(brick => Array.ConvertAll(brick, node => node + 1))
            .Select((brick, index) => Invariant($"{index + 1},{string.Join(',', brick[..15])},\n{string.Join(',', brick[15..])}\n")));
        string forces = string.Concat(mesh.Forces(pressure).Select(force => Invariant($"{force.Key + 1},2,{force.Value:E10}\n")));
        return Invariant(
            $"*NODE\n{nodes}*ELEMENT,TYPE=C3D20,ELSET=ALL\n{bricks}*NSET,NSET=FACE\n{face}*MATERIAL,NAME=M\n*ELASTIC\n{CrackMesh.Young},{CrackMesh.Poisson}\n")
            + $"*SOLID SECTION,ELSET=ALL,MATERIAL=M\n*BOUNDARY\n{held}*STEP\n*STATIC\n*BOUNDARY\n{pulled}{EndOfStep}"
            + $"*STEP\n*STATIC\n*BOUNDARY\n{rest}*CLOAD\n{forces}{EndOfStep}";
    }
}
