include("support.jl")
using Random

const Sample = Core.eval(Main, :(module $(gensym(:Sample)) end))
const FOLDER = realpath(mktempdir())

const SOURCES = ["1:n", "Base.OneTo(n)", "n:-1:1", "[3, 1, 4, 1, 5]", "(1, 2, 3)", "1:0", "typemax(Int) - 2:typemax(Int)"]

function random_statement(random, depth)
    choice = rand(random, 1:(depth > 1 ? 6 : 9))
    choice == 1 && return "total += i % 7"
    choice == 2 && return "local w$(rand(random, UInt32)) = abs(total % 5)"
    choice == 3 && return "total % $(rand(random, 2:5)) == 0 && continue"
    choice == 4 && return "total % $(rand(random, 11:97)) == 1 && $(rand(random, ["break", "return -total, log"]))"
    choice == 5 && return "push!(log, max(i % 9, total))"
    choice == 6 && return "x = i % 3; total = 3total % 1009 + x"
    body() = random_body(random, depth + 1)
    choice == 7 && return "if iseven(total)\n$(body())\nelseif i % 3 == 0\n$(body())\nelse\n$(body())\nend"
    return choice == 8 ? "@inbounds begin\n$(body())\nend" : "total += if isodd(i)\n$(body())\n1\nelse\n2\nend"
end

random_body(random, depth) = join((random_statement(random, depth) for _ in 1:rand(random, 1:3)), "\n")

function random_loop(random)
    heads = ["for i in $(rand(random, SOURCES))", "for k in 1:3, i in $(rand(random, SOURCES))",
        "for (i, k) in zip(1:n, 2:n)", "i = 0\nwhile abs(i) < n\ni += 1"]
    return "$(rand(random, heads))\n$(random_body(random, 0))\nend"
end

printed_by(work) = mktemp((path, file) -> (redirect_stdout(work, file); close(file); read(path, String)))

@testset "a loop's two bodies together do what the loop did, and pass a log point as often: seed $seed" for seed in 1:25
    random = MersenneTwister(seed)
    lines = split("function run$seed(n)\ntotal, log = 0, Int[]\n$(random_loop(random))\ntotal, log\nend", '\n')
    path = joinpath(FOLDER, "loop$seed.jl")
    write(path, join(lines, '\n'))
    Base.include(Sample, path)
    results() = Any[Core.eval(Sample, :($(Symbol(:run, seed))($n))) for n in (0, 1, 40)]
    expected = results()
    line = rand(random, filter(at -> at > 3 && !occursin(r"^(end|else|while|i \+= 1)", lines[at]), 1:length(lines) - 2))

    # Plain Julia counts the passes.
    condition = rand(random, ["i % 4 == 1", "i == n - 3", "i > 30 && n > 1", "total % 2 == 0"])
    counted = [lines[1:line - 1]; "($condition) && (PASSES[] += 1)"; lines[line:end]]
    oracle = Core.eval(Main, :(module $(gensym()) const PASSES = Ref(0) end))
    foreach(n -> Base.invokelatest(include_string(oracle, join(counted, '\n')), n), (0, 1, 40))

    break_at([path => [line]]; condition = condition, message = "passed")
    @test length(Debugger.ARMED) == 1
    output = printed_by(() -> @test results() == expected)
    @test count(_ -> true, eachmatch(r"passed", output)) == Core.eval(oracle, :(PASSES[]))
    break_at([])
end

@testset "a breakpoint on `while` is passed before each test" begin
    path = joinpath(FOLDER, "while.jl")
    write(path, "function climb(k)\n    while abs(k) < 9\n        k += 1\n    end\n    return k\nend\n")
    Base.include(Sample, path)
    break_at([path => [2]]; condition = "k % 3 == 0", message = "<\$k>")
    output = printed_by(() -> @test Core.eval(Sample, :(climb(1))) == 9)
    @test [found[1] for found in eachmatch(r"<(\d)>", output)] == ["3", "6", "9"]
    break_at([])
end

@testset "the quick body is left out where it could change the program" begin
    path = joinpath(FOLDER, "kinds.jl")
    write(path, """
    function plain(n)
        for i in 1:n
            n -= 1
        end
    end
    function captures(n)
        k = 2n
        for i in 1:n
            n -= 1
        end
        return () -> k
    end
    function rebinds(seen)
        for j in 1:2, i in 1:2
            j += 10
            push!(seen, j)
        end
        return seen
    end
    """)
    Base.include(Sample, path)
    break_at([path => [3, 9, 15]]; condition = "false")
    has_quick_body(name) = occursin("end_of_stretch", string(Core.eval(Sample, :(code_lowered($name)))))
    @test map(has_quick_body, [:plain, :captures, :rebinds]) == [true, false, false]
    @test Core.eval(Sample, :(fieldtype(typeof(captures(1)), :k))) == Int
    @test Core.eval(Sample, :(rebinds([]))) == [11, 11, 12, 12]
    break_at([])
end
