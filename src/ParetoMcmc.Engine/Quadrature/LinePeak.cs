namespace ParetoMcmc.Engine;

/// <summary>A high point of a line, and its rough SD.</summary>
internal readonly record struct LinePeak(LineNode Top, double Width)
{
    private const int MostSteps = 60;

    /// <summary>Climbs from a guess. Null if no point near it has any density.</summary>
    public static LinePeak? Near(Func<double, LineNode> evaluate, double guess, double width)
    {
        LineNode top = evaluate(guess);
        for (int trial = 0; top.IsEmpty; trial++)
        {
            if (trial == 16)
            {
                return null;
            }

            top = evaluate(guess + (width * Math.Pow(3, (trial / 2) - 1) * (trial % 2 == 0 ? 1 : -1)));
        }

        bool hasShrunk = false;
        for (int step = 0; step < MostSteps && width > 1e-12 * Math.Abs(top.At); step++)
        {
            (LineNode below, LineNode above) = (evaluate(top.At - width), evaluate(top.At + width));
            LineNode better = above.LogDensity > below.LogDensity ? above : below;
            double gentlerFall = top.LogDensity - better.LogDensity, meanFall = top.LogDensity - ((above.LogDensity + below.LogDensity) / 2);
            if (gentlerFall < -0.02 - (1e-12 * Math.Abs(top.LogDensity)))
            {
                // The top of the parabola through the three points, in widths, is taken if it proves better.
                double reach = meanFall is > 0 and < double.PositiveInfinity ? (above.LogDensity - below.LogDensity) / (4 * meanFall) : 0;
                LineNode vertex = reach == 0 ? better : evaluate(top.At + (width * Math.Clamp(reach, -30, 30)));
                top = vertex.LogDensity > better.LogDensity ? vertex : better;
                width *= Math.Abs(reach) is 0 or > 30 || meanFall < 0.05 || gentlerFall < -50 ? 2 : 1;
            }
            else if (gentlerFall > 3)
            {
                hasShrunk = true;
                width /= Math.Clamp(Math.Sqrt(2 * gentlerFall), 2, 16);
            }
            else if (meanFall < 0.1 && !hasShrunk)
            {
                width *= 3;
            }
            else
            {
                // Beside a wall or a step, the steep side says nothing of the width.
                return new(top, width / Math.Sqrt(2 * Math.Clamp(meanFall, 0.1, 0.3 + (2 * Math.Max(gentlerFall, 0)))));
            }
        }

        return new(top, Math.Max(width, 1e-11 * Math.Abs(top.At)));
    }
}
