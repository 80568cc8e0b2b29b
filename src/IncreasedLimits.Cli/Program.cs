using IncreasedLimits.Cli;

bool showsProgress = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
return Tool.Run(args, new Terminal(Console.Out, Console.Error, showsProgress));
