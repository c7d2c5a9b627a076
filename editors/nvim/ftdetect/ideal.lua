vim.filetype.add({ extension = { ideal = 'ideal' } })
