## A bug to find
# Run this file with Ctrl+Shift+Enter. It says that the outbreak
# lasts 0 days, which cannot be right.
#
# 1. Click to the left of the number of the line marked `here`.
# 2. Run the file again. It stops at that line.
# 3. Press F10 a few times, and watch `share` and `days`.
#    You can also type `curve[1:5]` at the prompt.
# 4. F5 goes on. Mend the function, and run the file once more.

using Epidemic

"The number of days on which more than `limit` is infected."
function duration(curve; limit = 0.01)
    days = 0
    for share in curve
        if share > limit # here
            days += 1
        else
            break
        end
    end
    return days
end

duration(simulate(SIR(0.3, 0.12); days = 200))
