namespace ParetoMcmc.Descriptions;

/// <summary>Data, priors or options that cannot be used. The message names the cause in plain words.</summary>
public sealed class InputException : Exception
{
    /// <summary>Creates the exception with a message meant for the user.</summary>
    public InputException(string message, Exception? innerException = null)
        : base(message, innerException)
    {
    }
}
