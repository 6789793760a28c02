# julia sysimage.jl <report file> <project> <image> <package>...
# Started in no project, so that PackageCompiler comes from the shared environment.
import PackageCompiler

PackageCompiler.create_sysimage(Symbol.(ARGS[4:end]); project = ARGS[2], sysimage_path = ARGS[3])
