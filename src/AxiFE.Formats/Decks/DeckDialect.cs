namespace AxiFE.Formats;

/// <summary>The solver that a deck is written for. The two differ in the meaning of a few keywords.</summary>
public enum DeckDialect
{
    /// <summary>CalculiX CrunchiX.</summary>
    CalculiX,

    /// <summary>Abaqus/Standard.</summary>
    Abaqus,
}
