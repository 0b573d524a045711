using AxiFE.LinearAlgebra;
using AxiFE.Solving;

namespace AxiFE.Harmonics;

/// <summary>
/// The matrix of every harmonic, as K0 + n K1 + n² K2 on one pattern. The unknowns are U, W and V of each node, and then
/// an offset y for each contact channel b, whose spring adds the energy (b·u - y)² / 2.
/// </summary>
/// <remarks>On the axis the third unknown is U + V, which is zero in every harmonic. So each axis condition holds a single unknown.</remarks>
internal sealed class HarmonicStiffness
{
    private readonly Mesh mesh;
    private readonly double[][] parts;

    public HarmonicStiffness(Mesh mesh, IReadOnlyList<Patch> patches, ContactInterface joint, int threads)
    {
        this.mesh = mesh;
        DisplacementCount = 3 * mesh.NodeCount;
        var springs = joint.Channels.Select((channel, index) => Spring(channel, DisplacementCount + index)).ToArray();
        var groups = patches.Select(patch => patch.Nodes.SelectMany(node => Enumerable.Range(3 * node, 3)).ToArray()).ToArray();
        Pattern = Connect(DisplacementCount + springs.Length, [.. groups, .. springs.Select(spring => spring.Keys.ToArray())]);
        Positions = [.. Enumerable.Range(0, DisplacementCount).Select(unknown => mesh.Points[unknown / 3]),
            .. joint.Channels.Select(channel => channel.Row.Centre)];
        parts = [new double[Pattern.EntryCount], new double[Pattern.EntryCount], new double[Pattern.EntryCount]];
        foreach (int[] batch in Enumerable.Range(0, patches.Count).Chunk(256))
        {
            var matrices = new double[batch.Length][][];
            Workers.For(batch.Length, threads, (item, _) => matrices[item] = OnAxisUnknowns(patches[batch[item]]));
            for (int item = 0; item < batch.Length; item++)
            {
                Add(groups[batch[item]], matrices[item]);
            }
        }

        foreach (var spring in springs)
        {
            double[] factors = [.. spring.Values];
            Add([.. spring.Keys], [[.. factors.SelectMany(a => factors.Select(b => a * b))]]);
        }
    }

    public int DisplacementCount { get; }

    public SymmetricPattern Pattern { get; }

    public Point[] Positions { get; }

    /// <summary>The matrix of a harmonic, in which each held unknown has the equation of the identity.</summary>
    public double[] Values(int harmonic, bool[] held)
    {
        var values = new double[Pattern.EntryCount];
        int[] starts = Pattern.ColumnStarts, rows = Pattern.Rows;
        for (int column = 0; column < Pattern.Size; column++)
        {
            if (column < held.Length && held[column])
            {
                values[starts[column]] = 1;
                continue;
            }

            for (int entry = starts[column]; entry < starts[column + 1]; entry++)
            {
                values[entry] = rows[entry] < held.Length && held[rows[entry]] ? 0 : Entry(entry, harmonic);
            }
        }

        return values;
    }

    /// <summary>The product with the whole matrix of a harmonic.</summary>
    public double[] Multiply(int harmonic, double[] x)
    {
        var product = new double[Pattern.Size];
        for (int column = 0; column < Pattern.Size; column++)
        {
            for (int entry = Pattern.ColumnStarts[column]; entry < Pattern.ColumnStarts[column + 1]; entry++)
            {
                int row = Pattern.Rows[entry];
                double value = Entry(entry, harmonic);
                product[row] += value * x[column];
                product[column] += row == column ? 0 : value * x[row];
            }
        }

        return product;
    }

    private static SymmetricPattern Connect(int size, int[][] groups)
    {
        var starts = new int[groups.Length + 1];
        for (int group = 0; group < groups.Length; group++)
        {
            starts[group + 1] = starts[group] + groups[group].Length;
        }

        return CliquePattern.Of(new Adjacency(starts, [.. groups.SelectMany(group => group.Order())]), size);
    }

    private double Entry(int entry, double harmonic) => parts[0][entry] + (harmonic * (parts[1][entry] + (harmonic * parts[2][entry])));

    private Dictionary<int, double> Spring(Channel channel, int offset)
    {
        var factors = new Dictionary<int, double> { [offset] = -1 };
        foreach (var (node, weight) in channel.Row.Weights)
        {
            var direction = channel.Direction with { R = channel.Direction.R - (mesh.Points[node].R == 0 ? channel.Direction.Hoop : 0) };
            for (int component = 0; component < 3; component++)
            {
                if (direction[(Component)component] is not 0 and double share)
                {
                    factors[(3 * node) + component] = factors.GetValueOrDefault((3 * node) + component) + (channel.Scale * weight * share);
                }
            }
        }

        return factors;
    }

    /// <summary>A patch's matrices with V = (U + V) - U put in for its nodes on the axis.</summary>
    private double[][] OnAxisUnknowns(Patch patch)
    {
        double[][] matrices = patch.Stiffness();
        int size = patch.Size;
        for (int radial = 0; radial < size; radial += 3)
        {
            foreach (double[] matrix in mesh.Points[patch.Nodes[radial / 3]].R == 0 ? matrices : [])
            {
                for (int other = 0; other < size; other++)
                {
                    matrix[(radial * size) + other] -= matrix[((radial + 2) * size) + other];
                }

                for (int other = 0; other < size; other++)
                {
                    matrix[(other * size) + radial] -= matrix[(other * size) + radial + 2];
                }
            }
        }

        return matrices;
    }

    private void Add(int[] unknowns, double[][] matrices)
    {
        int[] order = [.. Enumerable.Range(0, unknowns.Length)];
        Array.Sort([.. unknowns], order);
        for (int j = 0; j < order.Length; j++)
        {
            int entry = Pattern.ColumnStarts[unknowns[order[j]]];
            for (int i = j; i < order.Length; i++)
            {
                while (Pattern.Rows[entry] != unknowns[order[i]])
                {
                    entry++;
                }

                for (int power = 0; power < matrices.Length; power++)
                {
                    parts[power][entry] += matrices[power][(order[j] * order.Length) + order[i]];
                }
            }
        }
    }
}
