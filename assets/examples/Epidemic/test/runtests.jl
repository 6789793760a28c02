using Epidemic
using Test

@testset "Epidemic" begin
    @test R₀(SIR(0.3, 0.1)) ≈ 3
    @test peak(simulate(SIR(0.05, 0.1))).day == 1
    @test peak(simulate(SIR(0.4, 0.1))).share > peak(simulate(SIR(0.2, 0.1))).share
    @test_throws DomainError simulate(SIR(0.3, 0.1); seed = 2)
end
