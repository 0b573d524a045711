namespace AxiFE.Formats.Decks;

/// <summary>A prescribed value in the current step: it ramps from where the last step left it, or follows an amplitude.</summary>
internal sealed class Prescribed
{
    public double From { get; set; }

    public double Value { get; set; }

    public Amplitude? Amplitude { get; set; }

    /// <summary>Whether the current step names it, as opposed to inheriting it.</summary>
    public bool IsGiven { get; set; }

    /// <summary>Whether it was last given with an amplitude in step time, which has ended.</summary>
    public bool HadAmplitude { get; set; }

    /// <summary>A further load at the same place, with an amplitude of its own.</summary>
    public Prescribed? Also { get; set; }

    public double At(StepTime time) =>
        (Amplitude is { } amplitude ? Value * amplitude.At(time) : time.Ramp == 1 ? Value : From + (time.Ramp * (Value - From))) + (Also?.At(time) ?? 0);
}

/// <summary>What a schedule tells the splitting of a step.</summary>
internal interface ISchedule
{
    IEnumerable<Prescribed> Values { get; }

    /// <summary>Makes the values at a step's end the start of the next. Only amplitudes in total time go on.</summary>
    void Carry(StepTime end);
}

/// <summary>Values of one sort, such as point loads by node and direction, which last from step to step until they are changed.</summary>
/// <param name="rest">The value where nothing is prescribed.</param>
internal sealed class Schedule<TKey>(Func<TKey, double> rest) : ISchedule
    where TKey : notnull
{
    public Dictionary<TKey, Prescribed> Entries { get; } = [];

    public IEnumerable<Prescribed> Values => Entries.Values;

    /// <summary>Replaces whatever was prescribed.</summary>
    public Prescribed Set(TKey key, double value, Amplitude? amplitude)
    {
        var entry = Entries.TryGetValue(key, out var known) ? known : Entries[key] = new Prescribed { From = rest(key) };
        (entry.Value, entry.Amplitude, entry.IsGiven, entry.Also, entry.HadAmplitude) = (value, amplitude, true, null, false);
        return entry;
    }

    /// <summary>Replaces a load of an earlier step, and adds to one of this step.</summary>
    public void Add(TKey key, double value, Amplitude? amplitude, Card card, Dialect dialect)
    {
        if (!Entries.TryGetValue(key, out var entry) || !entry.IsGiven)
        {
            Set(key, value, amplitude);
        }
        else if (entry.Amplitude != amplitude && dialect.IsAbaqus(card, "gives each load at one place its own amplitude", "gives them all the last one"))
        {
            if (amplitude is { IsTotalTime: true } || entry.Amplitude is { IsTotalTime: true })
            {
                throw card.Error("Two loads at one place with different amplitudes are not supported in total time. Join them into one amplitude.");
            }

            while (entry.Amplitude != amplitude)
            {
                entry = entry.Also ??= new Prescribed { Amplitude = amplitude };
            }

            entry.Value += value;
        }
        else
        {
            (entry.Value, entry.Amplitude) = (entry.Value + value, amplitude);
        }
    }

    /// <summary>Lets a value of an earlier step ramp to rest.</summary>
    public void Release(TKey key)
    {
        if (Entries.TryGetValue(key, out var entry) && !entry.IsGiven)
        {
            (entry.Value, entry.Amplitude, entry.Also, entry.HadAmplitude) = (rest(key), null, null, false);
        }
    }

    public void ReleaseAll()
    {
        foreach (var key in Entries.Keys)
        {
            Release(key);
        }
    }

    public void Carry(StepTime end)
    {
        foreach (var entry in Entries.Values)
        {
            // Several amplitudes at one place all end with their step, as Add refuses them in total time.
            entry.From = entry.At(end);
            if (entry.Amplitude is not { IsTotalTime: true })
            {
                entry.HadAmplitude |= entry.Amplitude is not null;
                (entry.Value, entry.Amplitude, entry.Also) = (entry.From, null, null);
            }

            entry.IsGiven = false;
        }
    }
}
