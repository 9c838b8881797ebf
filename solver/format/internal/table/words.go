package table

import "strings"

// meanings gives headers their fields, in English, German, Spanish, Portuguese,
// French and Chinese. Words are folded and joined, without fillers. Earlier ones
// win, and a word that is listed twice takes the first field that is still free.
var meanings = []struct {
	field Field
	words string
}{
	{MachineCount, `numberofmachines noofmachines machinecount parallelmachines anzahlmaschinen maschinenanzahl numerodemaquinas nombredemachines 设备数量 机器数量 台数`},
	{Job, `manufacturingorder productionorder prodorder shoporder mo job jobs joborder workorder wo fertigungsauftrag produktionsauftrag auftrag fa
		ordenfabricacion ordenproduccion ordentrabajo ordemproducao ordemfabricacao ordemfabrico ordemservico ordrefabrication of
		工件 工单 生产订单 订单 作业 lot batch order orders salesorder orden pedido trabajo lote ordem trabalho encomenda ordre commande travail los charge 批次`},
	{Product, `product item part article material sku producttype partnumber productionitem produkt artikel teil sachnummer erzeugnis producto articulo pieza
		produto artigo peca produit piece 产品 物料 零件 品名`},
	{Operation, `operation operations op oper opn arbeitsgang vorgang ag avo operacion operacao 工序 task activity workorder process arbeitsschritt
		tarea actividad tarefa atividade tache activite 操作 任务`},
	{Sequence, `sequence seq operationsequence opseq operationseq operationorder oporder taskorder processingorder opposition operationposition step stage position pos reihenfolge folge schritt secuencia paso sequencia passo
		etapa etape phase fase 顺序 工序顺序 工步 步骤 order orden ordem ordre`},
	{Name, `operationname operationdescription opname opdescription taskname stepname arbeitsgangbezeichnung nombreoperacion nomeoperacao nomoperation 工序名称
		operation op arbeitsgang vorgang operacion operacao 工序 task description operationshorttext kurztextvorgang bezeichnung beschreibung kurztext descripcion descricao designation libelle 描述`},
	{Machines, `machines eligiblemachines alternativemachines availablemachines candidatemachines possiblemachines allowedmachines machinelist machineset machineoptions
		maschinen moglichemaschinen maquinas maquinaselegibles maquinasposibles maquinaselegiveis machinespossibles machineseligibles 可选机器集 可选机器 可选设备 可用机器 可用设备 可选加工机器 可选加工设备 机器集`},
	{Machine, `machine mach mc maschine maquina 机器 设备 机床 加工机器 加工设备 机台 equipment workstation station resource arbeitsplatz anlage ressource
		recurso equipo equipamento estacion estacao equipement poste postetravail`},
	{WorkCentre, `workcenter workcentre workcenters workcentres workctr wc machinegroup machinetype resourcegroup workstationtype maschinengruppe arbeitsplatzgruppe
		centrotrabajo centrotrabalho grupomaquinas centretravail centrecharge postecharge 工作中心 设备组 设备类型
		arbeitsplatz workstation station poste postetravail puestotrabajo postotrabalho`},
	{PerPiece, `cycletime unittime piecetime stuckzeit stueckzeit zykluszeit taktzeit te tiempociclo tiempounitario tempociclo tempounitario tempscycle tempsunitaire tpsunitaire tpscycle 节拍`},
	{Setup, `setup setuptime setupduration changeover changeovertime preparation preparationtime rustzeit ruestzeit rusten tr preparacion tiempopreparacion
		preparacao tempopreparacao temposetup reglage tempsreglage tpsreglage tempspreparation 准备时间 换型时间 调机时间 准备工时 换模时间`},
	{Duration, `processingtime processingtimes processtime proctime duration durations expectedduration plannedduration runtime operationtime optime machiningtime
		machinetime standardtime run time times pt bearbeitungszeit dauer vorgabezeit laufzeit zeit duracion tiempoproceso tiempoprocesamiento tiempo duracao
		tempoprocessamento tempo duree tempsoperatoire tempstraitement temps tps 加工时间 工时 加工时长 处理时间 时间 时长`},
	{Route, `route routing machinesequence processroute arbeitsplan maschinenfolge ruta rota roteiro gamme 工艺路线 路线 加工顺序`},
	{Unit, `timeunit unit uom zeiteinheit einheit unidad unidade unite 时间单位 单位`},
	{Lag, `lag lagtime waitafter coolingtime transporttime transfertime movetime liegezeit transportzeit 转运时间`},
	{Quantity, `quantity qty orderquantity orderqty qtytomanufacture quantitytoproduce lotsize batchsize pieces pcs units menge auftragsmenge stuckzahl stueckzahl losgroesse losgrosse
		anzahl cantidad quantidade qtd qtde quantite qte 数量 批量 订单数量 count`},
	{Release, `release releasedate releasetime earlieststart earlieststartdate ready readydate readytime arrival arrivaltime arrivaldate availablefrom freigabe freigabedatum
		fruhesterstart fruehesterstart starttermin liberacion fechaliberacion fechalanzamiento liberacao dataliberacao datelancement disponibilite datedisponibilite
		释放时间 到达时间 最早开始时间 下达日期`},
	{Due, `due duedate duetime dueby datedue deadline deliverydate expecteddeliverydate requireddate needdate promiseddate shipdate delivery liefertermin lieferdatum endtermin
		falligkeit faelligkeit falligkeitsdatum fallig termin fechaentrega fechalimite fechavencimiento vencimiento entrega dataentrega datalimite vencimento prazo prazoentrega
		echeance dateecheance datelivraison datelimite delai 交货期 交期 交货日期 交付日期 截止日期 截止时间`},
	{Priority, `priority prio weight importance prioritat prioritaet gewichtung prioridad prioridade priorite 优先级 权重 gewicht peso poids`},
	{Rank, `rank rang`},
	{Family, `family setupfamily productfamily partfamily setupgroup familie rustgruppe rustfamilie produktfamilie familia famille 产品族 族 系列`},
	{From, `fromfamily fromproduct from fromto von vonnach desde de 从`},
	{To, `tofamily toproduct to nach hacia para vers 到`},
}

// hints are parts of a header that suggest a field, where no header is known.
var hints = []struct {
	field Field
	words string
}{
	{Due, `due deadline deliver liefer fallig entrega venci echeance livraison 交货 交期`},
	{Release, `release earliest freigabe 释放`},
	{Quantity, `qty quantit menge cantidad quantidade 数量`},
	{Priority, `priori 优先`},
	{Setup, `setup rustz 准备`},
	{Duration, timeWords},
	{Machine, machineWords},
	{Job, `job order auftrag orden ordem ordre 工件 订单 工单`},
}

const (
	timeWords       = `time duration dauer zeit tiempo duracion tempo duracao temps duree 时间 工时`
	timedWords      = `/ setup run due lag release cycle changeover rust proc tps delai prazo`
	workWords       = `proc work run machin est plan standard std bearbeit 加工`
	unitWords       = `unit uom einheit unidad 单位`
	machineWords    = `machine maschine maquina resource workcent workstation 机器 设备`
	routeWords      = `sequence route routing folge secuencia sequencia 顺序`
	changeoverWords = `setup changeover from rust von cambio desde troca reglage changement 换 准备`
	// noDurations mark a header about a moment or about money.
	noDurations = `start end finish begin date actual real lead total cost price rate stamp kosten preis inicio debut custo costo cout 开始 结束 完成`
)

var (
	fillers = setOf(`id ids no nr n num number numero nummer code codigo ref reference index idx de del da do du d of the la le l in en em`)
	// nameWords count as fillers once the headers without them have had their turn.
	nameWords = setOf(`name nombre nome nom`)
	suffixes  = strings.Fields(`nummer nr snummer snr 编号 编码 代码 序号 号`)

	// jobOrStepWords name the job where another column names the operation.
	jobOrStepWords   = setOf(`task tarea tarefa tache 任务`)
	timeLetters      = setOf(`t p pt`)
	groupWords       = setOf(`type group typ gruppe tipo grupo groupe 类型 组`)
	alternativeWords = strings.Fields(`alternative alternate alt ausweich`)
	totalWords       = setOf(`total totals subtotal sum summe gesamt gesamtsumme zwischensumme ergebnis gesamtergebnis suma soma totaux totales somme average mean mittelwert durchschnitt promedio 平均 平均值 合计 总计 小计 总和 汇总`)
	// asides head numbers beside a matrix that are no machine's times.
	asides = setOf(`cost price average avg mean minimum maximum max min count row unnamed note notes comment remarks kosten preis costo custo cout 备注`)
	// blanks stand for no value, or for a machine that is not eligible.
	blanks      = setOf(`- -- --- – — ― − － —— * _ / \ . x × ✗ n/a na n.a. n.a n/d #n/a nan null none nil no inf infinity ∞ k.a. 无`)
	priorityFor = map[float64]map[string]bool{
		0.5: setOf(`low niedrig gering baja baixa basse faible 低`),
		1:   setOf(`normal noturgent medium standard mittel media normale moyenne 中 普通 正常`),
		2:   setOf(`high hoch alta haute elevee 高`),
		4:   setOf(`urgent veryhigh veryurgent rush critical dringend eilig urgente critica critique 紧急 加急`),
	}
)

func setOf(words string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.FieldsSeq(words) {
		set[word] = true
	}
	return set
}

// mentions reports whether a folded text holds any of the words.
func mentions(text, words string) bool {
	for word := range strings.FieldsSeq(words) {
		if strings.Contains(text, word) {
			return true
		}
	}
	return false
}
