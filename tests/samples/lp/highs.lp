\ File written by HiGHS .lp file handler
min
 obj: +3 x -1 y  -5
st
 r: +2 x >= +8
 e1: +1 x = +4
 qlo: +1 x +1 y >= +7
 qup: +1 x +1 y <= +10
 emp: <= +0
bounds
 y free
 z <= 4
end
