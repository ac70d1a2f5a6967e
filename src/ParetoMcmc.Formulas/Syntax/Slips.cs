namespace ParetoMcmc.Formulas;

/// <summary>Advice on what is usual in print and means nothing in a formula.</summary>
internal static class Slips
{
    /// <summary>A clause to append to a syntax error at a position; empty when no known slip explains it.</summary>
    public static string Advice(string text, int position)
    {
        char found = text[position];
        char before = text.AsSpan(0, position).TrimEnd() is [.., var last] ? last : ' ';
        bool followsOperand = char.IsLetterOrDigit(before) || before is ')' or ']';
        string? advice = found switch
        {
            '{' or '}' or '[' or ']' => "group with round brackets only, as in 'exp(-(x / s)^(k + 1))'",
            '\\' => "LaTeX is not read: write 'a / b' for \\frac{a}{b}, and 'alpha' for \\alpha",
            '²' or '³' or '¹' or (>= '⁰' and <= 'ⁿ') => "write a power with '^', as in 'x^2'",
            '√' => "write 'sqrt(x)'",
            '∞' => "write 'inf'",
            '|' => "write 'abs(x)'",
            '!' when followsOperand => "write 'factorial(n)'",
            '%' => "write a share as a number, such as 0.05",
            ';' => "separate arguments with commas",
            _ when followsOperand && (char.IsLetterOrDigit(found) || found == '(') => "a product needs its '*', as in '2 * x'",
            _ => null,
        };
        return advice is null ? "" : $"; {advice}";
    }
}
