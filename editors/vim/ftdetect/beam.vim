autocmd BufRead,BufNewFile *.beam setfiletype beam
