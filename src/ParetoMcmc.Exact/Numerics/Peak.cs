namespace ParetoMcmc.Exact;

/// <summary>A point near a mode of a log density, and a distance over which the density changes by a small factor.</summary>
internal readonly record struct Peak(double At, double Width, double Height)
{
    /// <summary>Climbs from a guess with steps that double until the mode is bracketed, and then shrink.</summary>
    public static Peak Find(Func<double, double> logDensity, double start, double step, double lower, double upper)
    {
        double at = Math.Clamp(start, lower, upper), height = logDensity(at);
        bool bracketed = false;
        for (int attempt = 0; attempt < 300; attempt++)
        {
            double left = Math.Max(at - step, lower), right = Math.Min(at + step, upper);
            double leftHeight = logDensity(left), rightHeight = logDensity(right);
            double drop = height - Math.Min(leftHeight, rightHeight);
            if (leftHeight > height || rightHeight > height)
            {
                (at, height) = leftHeight > rightHeight ? (left, leftHeight) : (right, rightHeight);
                step *= bracketed ? 1 : 2;
            }
            else if (drop > 3)
            {
                step /= drop > 50 ? 4 : 2;
                bracketed = true;
            }
            else if (!(drop > 0.3) && !bracketed && step < 1e4)
            {
                step *= 2;
            }
            else
            {
                break;
            }
        }

        return new Peak(at, step, height);
    }
}
