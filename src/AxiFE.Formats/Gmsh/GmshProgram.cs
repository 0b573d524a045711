using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace AxiFE.Formats.Gmsh;

/// <summary>Meshes a geometry with the installed <c>gmsh</c> program.</summary>
internal static class GmshProgram
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    /// <param name="path">The .geo file. Elements are of second order unless it says otherwise.</param>
    /// <param name="numbers">Values for the constants that the file declares with DefineConstant.</param>
    /// <param name="program">The program to run; by default the one that AXIFE_GMSH names, or else gmsh.</param>
    public static NamedMesh Mesh(string path, IEnumerable<KeyValuePair<string, double>> numbers, string? program = null)
    {
        var folder = Directory.CreateTempSubdirectory("axife-");
        try
        {
            var files = new GeometryFiles(folder.FullName);
            string geometry = files.Prepare(path), mesh = Path.Combine(folder.FullName, "section.msh"), defaults = Path.Combine(folder.FullName, "order.geo");
            File.WriteAllText(defaults, "Mesh.ElementOrder = 2;\n");
            string[] constants = [.. numbers.SelectMany(pair => new[] { "-setnumber", pair.Key, pair.Value.ToString("R", CultureInfo.InvariantCulture) })];
            program ??= Environment.GetEnvironmentVariable("AXIFE_GMSH") is { Length: > 0 } named ? named : "gmsh";
            Run(path, program, [defaults, geometry, "-2", "-format", "msh41", "-bin", "-v", "2", "-o", mesh, .. constants]);
            var read = File.Exists(mesh)
                ? GmshReader.Read(TextFile.ReadBytes(mesh, InputLimits.FileSize), path)
                : throw new InputException(path, 0, "Gmsh wrote no mesh. Take any Exit or Abort command out of the file.");
            return new NamedMesh(path, read.Mesh, read.Groups, read.Warnings) { Sources = [.. files.Sources] };
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>Whether a geometry's text lets the command line set a name.</summary>
    public static bool Declares(string geometry, string name) => Regex.IsMatch(
        geometry, $@"DefineConstant\s*\[(?:[^\]]*,)?\s*{Regex.Escape(name)}\s*=|Exists\s*\(\s*{Regex.Escape(name)}\s*\)", RegexOptions.NonBacktracking);

    private static void Run(string path, string program, string[] arguments)
    {
        using var process =
            new Process { StartInfo = new(program, arguments) { RedirectStandardInput = true, RedirectStandardOutput = true, RedirectStandardError = true } };
        try
        {
            process.Start();
        }
        catch (Win32Exception)
        {
            throw new InputException(
                path, 0, $"Meshing a .geo file needs the program '{program}', which was not found. Install Gmsh (apt install gmsh, brew install gmsh, "
                + "or from https://gmsh.info) and put it on the PATH or name it in AXIFE_GMSH; or mesh elsewhere and name the .msh file.");
        }

        process.StandardInput.Close();
        Task<string> output = process.StandardOutput.ReadToEndAsync(), errors = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
            throw new InputException(path, 0,
                Invariant($"Gmsh did not finish in {Patience.TotalMinutes} minutes. Check the element sizes, or run it yourself and name the .msh file."));
        }

        // Some versions go on after an error and end with status 0, having meshed what was left.
        string[] faults = [.. $"{errors.Result}\n{output.Result}".Split('\n').Where(line => line.StartsWith("Error", StringComparison.Ordinal)).Take(3)];
        if (faults.Length > 0 || process.ExitCode != 0)
        {
            string said = string.Join("; ", faults.Select(line => line[(line.IndexOf(':') + 1)..].Trim()));
            throw new InputException(path, 0, $"Gmsh could not mesh this file: "
                + $"{(said.Length > 0 ? said : Invariant($"it ended with status {process.ExitCode}"))}. Open it in Gmsh to mend it.");
        }
    }
}
