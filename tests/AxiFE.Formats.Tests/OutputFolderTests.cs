using System.Text;

namespace AxiFE.Formats.Tests;

public sealed class OutputFolderTests : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory().FullName;

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Fact]
    public void A_run_replaces_all_of_the_one_before_and_nothing_else()
    {
        File.WriteAllText(Path.Combine(folder, "notes.txt"), "mine");
        Write("first", "a.csv", "b.png");
        Write("second", "a.csv");
        Assert.Equal("a.csv=second notes.txt=mine", Contents());
    }

    [Fact]
    public void A_file_that_the_user_made_or_edited_is_kept()
    {
        Write("first", "edited.csv");
        File.WriteAllText(Path.Combine(folder, "edited.csv"), "fixed");
        File.WriteAllText(Path.Combine(folder, "mesh.png"), "mine");
        Assert.Equal(2, Write("second", "mesh.png").Count);
        Assert.Equal("edited.csv.bak=fixed mesh.png=second mesh.png.bak=mine", Contents());
    }

    [Fact]
    public void A_failure_while_writing_changes_nothing()
    {
        Write("first", "a.csv", "b.csv");
        using (var output = new OutputFolder(folder))
        {
            output.Add("a.csv", stream => stream.Write("second"u8));
            Assert.Throws<InputException>(() => output.Add("b.csv", _ => throw new IOException("No space left on device")));
        }

        Assert.Equal("a.csv=first b.csv=first", Contents());
        Assert.Empty(Directory.GetDirectories(folder));
    }

    [Fact]
    public void A_failure_while_swapping_is_undone()
    {
        Write("first", "a.csv", "b.csv");
        Directory.CreateDirectory(Path.Combine(folder, "c.csv"));
        Assert.Throws<InputException>(() => Write("second", "a.csv", "c.csv"));
        Assert.Equal("a.csv=first b.csv=first", Contents());
        Assert.Empty(Write("third", "a.csv"));
        Assert.Equal("a.csv=third", Contents());
    }

    [Fact]
    public void What_a_killed_run_left_is_removed_and_a_living_run_is_left_alone()
    {
        File.WriteAllText(Path.Combine(Directory.CreateDirectory(Path.Combine(folder, ".axife-new-1")).FullName, ".owner"), "");
        using var living = new OutputFolder(folder);
        living.Add("b.csv", stream => stream.Write("living"u8));
        Write("first", "a.csv");
        Assert.Single(Directory.GetDirectories(folder));
        living.Commit();
        Assert.Equal("b.csv=living", Contents());
    }

    [Fact]
    public void Names_stay_inside_the_folder_and_an_unused_folder_leaves_no_trace()
    {
        new OutputFolder(Path.Combine(folder, "x", "y")).Dispose();
        Assert.Empty(Directory.GetFileSystemEntries(folder));
        Write("1", "../a:b.csv", "../A:B.csv");
        Assert.Equal("_._A_B-2.csv=1 _._a_b.csv=1", Contents());
    }

    [Fact]
    public void A_stored_list_is_understood()
    {
        // The published check value of CRC-32C is e3069283, and this is its complement.
        File.WriteAllText(Path.Combine(folder, ".axife-files"), "1cf96d7c old.csv\n");
        File.WriteAllText(Path.Combine(folder, "old.csv"), "123456789");
        Assert.Empty(Write("new", "a.csv"));
        Assert.Equal("a.csv=new", Contents());
    }

    [Theory]
    [InlineData("aux.csv", "_aux.csv")]
    [InlineData("Com1.a.png", "_Com1.a.png")]
    [InlineData("contact.csv", "contact.csv")]
    public void No_file_is_named_like_a_device_of_Windows(string name, string safe) => Assert.Equal(safe, FileNames.Safe(name));

    [SkippableFact]
    public void A_file_is_known_through_links()
    {
        Skip.If(OperatingSystem.IsWindows(), "Making links needs a privilege.");
        string results = Directory.CreateDirectory(Path.Combine(folder, "results")).FullName, link = Path.Combine(folder, "link");
        Directory.CreateSymbolicLink(link, "results");
        File.WriteAllText(Path.Combine(results, "a.inp"), "");
        File.WriteAllText(Path.Combine(folder, "a.inp"), "");
        File.CreateSymbolicLink(Path.Combine(folder, "b.inp"), "link/a.inp");
        Assert.True(FileNames.AreSameFile(Path.Combine(folder, "b.inp"), Path.Combine(results, "a.inp")));
        Assert.False(FileNames.AreSameFile(Path.Combine(folder, "a.inp"), Path.Combine(link, "a.inp")));
    }

    private IReadOnlyList<string> Write(string text, params string[] names)
    {
        using var output = new OutputFolder(folder);
        Array.ForEach(names, name => output.Add(name, stream => stream.Write(Encoding.UTF8.GetBytes(text))));
        return output.Commit();
    }

    private string Contents() => string.Join(' ', Directory.GetFiles(folder).Order(StringComparer.Ordinal)
        .Where(path => Path.GetFileName(path)[0] != '.').Select(path => $"{Path.GetFileName(path)}={File.ReadAllText(path)}"));
}
