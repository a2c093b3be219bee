System.Console.WriteLine(new Greeting().Text);

class Greeting
{
    private readonly string field = "Hello";

    // From C# 14 on, "field" in a property is a keyword, and this gives null.
    public string Text => field;
}
