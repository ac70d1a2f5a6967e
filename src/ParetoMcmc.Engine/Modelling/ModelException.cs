namespace ParetoMcmc.Engine;

/// <summary>A model that cannot be sampled. Where parameter values caused it, the message gives them.</summary>
public sealed class ModelException : Exception
{
    /// <summary>Creates the exception with a message meant for the user.</summary>
    public ModelException(string message, Exception? innerException = null)
        : base(message, innerException)
    {
    }
}
