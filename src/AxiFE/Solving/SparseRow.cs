namespace AxiFE.Solving;

/// <summary>Weights on some entries of a vector over the interface.</summary>
internal readonly record struct SparseRow(int[] Indices, double[] Weights)
{
    public double Dot(ReadOnlySpan<double> vector)
    {
        double sum = 0;
        for (int i = 0; i < Indices.Length; i++)
        {
            sum += Weights[i] * vector[Indices[i]];
        }

        return sum;
    }

    public void AddTo(Span<double> vector, double factor)
    {
        for (int i = 0; i < Indices.Length; i++)
        {
            vector[Indices[i]] += factor * Weights[i];
        }
    }
}
