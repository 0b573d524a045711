using AxiFE.Joints;
using SkiaSharp;

namespace AxiFE.Reports;

/// <summary>The labelled lines of a chart. Each label takes the first of its places that no curve and no other label crosses.</summary>
internal sealed class Marks(SKRect frame, Axis x, Axis y, List<Series> curves)
{
    private const float Offset = 9;
    private const float Margin = 6;

    private readonly List<SKRect> taken = [];

    public void DrawVertical(SKCanvas canvas, double value, string label)
    {
        float at = Place(value, y.Low).X, half = Math.Min(Lettering.Width(label, TextStyle.Remark.Size), frame.Height - (2 * Margin)) / 2;
        float[] heights = [frame.Top + Margin + half, frame.Bottom - Margin - half, frame.MidY];
        var boxes = heights.SelectMany(height => new[] { at - Offset, at + Offset }.Select(side => Box(side, height, Margin, half)));
        Draw(canvas, (new SKPoint(at, frame.Top), new SKPoint(at, frame.Bottom)), label, boxes, isUpright: true);
    }

    public void DrawHorizontal(SKCanvas canvas, double value, string label)
    {
        float at = Place(x.Low, value).Y, half = Math.Min(Lettering.Width(label, TextStyle.Remark.Size), frame.Width - (2 * Margin)) / 2;
        float[] places = [frame.Right - Margin - half, frame.Left + Margin + half, frame.MidX];
        var boxes = places.SelectMany(place => new[] { at - Offset, at + Offset }.Select(side => Box(place, side, half, Margin)));
        Draw(canvas, (new SKPoint(frame.Left, at), new SKPoint(frame.Right, at)), label, boxes, isUpright: false);
    }

    /// <summary>The first box inside the frame that is clear, or else the first inside it.</summary>
    private SKRect? Choose(IEnumerable<SKRect> boxes)
    {
        var inside = boxes.Where(box => SKRect.Inflate(frame, 1, 1).Contains(box)).ToList();
        int clear = inside.FindIndex(box => !taken.Exists(box.IntersectsWith) && !curves.Exists(curve => Crosses(curve, box)));
        return inside.Count == 0 ? null : inside[Math.Max(0, clear)];
    }

    private static SKRect Box(float midX, float midY, float halfWidth, float halfHeight) =>
        new(midX - halfWidth, midY - halfHeight, midX + halfWidth, midY + halfHeight);

    private void Draw(SKCanvas canvas, (SKPoint From, SKPoint To) line, string label, IEnumerable<SKRect> boxes, bool isUpright)
    {
        if (!float.IsFinite(line.From.X + line.From.Y) || Choose(boxes) is not { } box)
        {
            return;
        }

        taken.Add(box);
        canvas.Line(line.From, line.To, Ink.Soft, 1, 3, 3);
        var style = TextStyle.Remark with { IsUpright = isUpright, HasHalo = true };
        canvas.Write(label, new SKPoint(box.MidX, box.MidY), SKTextAlign.Center, style, isUpright ? box.Height : box.Width);
    }

    private SKPoint Place(double across, double up) => new(
        frame.Left + (float)(frame.Width * (across - x.Low) / (x.High - x.Low)), frame.Bottom - (float)(frame.Height * (up - y.Low) / (y.High - y.Low)));

    private bool Crosses(Series curve, SKRect box)
    {
        for (int i = 0; i < curve.X.Count; i++)
        {
            int before = curve.Style == SeriesStyle.Markers ? i : Math.Max(0, i - 1);
            SKPoint from = Place(curve.X[before], curve.Y[before]), along = Place(curve.X[i], curve.Y[i]) - from;
            int pieces = (int)Math.Clamp(along.Length / Margin, 1, 200);
            for (int piece = 0; piece <= pieces; piece++)
            {
                if (box.Contains(from.X + (along.X * piece / pieces), from.Y + (along.Y * piece / pieces)))
                {
                    return true;
                }
            }
        }

        return false;
    }
}
