package report

func (r *Repository) followEdits() {} // TODO
